using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public class HoconTests
{
    [Theory]
    [InlineData("""{ "a": [1, true, null, "x\u0041\n"] }""", """a = [1, true, null, "xA\u000a"]""")]
    [InlineData("a : 1 // one\n# two\nb = x#y\nc = \"#\",", "a = 1; b = x; c = \"#\"")]
    [InlineData("a = [\n1\n2,\n3\n,4,\n]", "a = [1, 2, 3, 4]")]
    [InlineData("a.b.c = 1, a { b.d = 2 }", "a { b { c = 1, d = 2 } }")]
    [InlineData("\"a.b\".c d = 1, 3.14 = pi", "\"a.b\" { \"c d\" = 1 }; \"3\" { \"14\" = pi }")]
    [InlineData("a = \"\"\"x\\\"y\"\"\"\"", "a = \"x\\\\\\\"y\\\"\"")]
    [InlineData("a =  one \"two\"  3 ", "a = \"one two  3\"")]
    [InlineData("a { x = 1 }, a = null, a { y = 2 }", "a { y = 2 }")]
    [InlineData("a.b.x = 1, a { b = 0, b.y = 2 }", "a { b { y = 2 } }")]
    [InlineData("a = { x = 1 } { y = 2 }, b = [1] [2]", "a { x = 1, y = 2 }; b = [1, 2]")]
    [InlineData("b = 1, a = 1, b = 2", "b = 2; a = 1")]
    public void Syntax_and_merging_follow_the_standard(string text, string resolved) =>
        Assert.Equal(resolved, new Hocon().Read(text));

    [Theory]
    [InlineData("a = ${b} m, b = 1, b = 2", "a = 2 m; b = 2")]
    [InlineData("a { x = 1, y = ${a.x} }, a.x = 2", "a { x = 2, y = 2 }")]
    [InlineData("a { x = ${b.y}, z = 1 }, b { y = 2, w = ${a.z} }", "a { x = 2, z = 1 }; b { y = 2, w = 1 }")]
    [InlineData("t { x = 1 }, a = ${t} { y = ${a.x} }", "t { x = 1 }; a { x = 1, y = 1 }")]
    [InlineData("a = x, a = ${a}y, a = ${a}z", "a = xyz")]
    [InlineData("a += 1, a += 2, b { c += 3 }, b { c += 4, c += 5 }", "a = [1, 2]; b { c = [3, 4, 5] }")]
    [InlineData("t.l = [1], t.l += 2, a.l = [0], a = ${t}, a.l += 3", "t { l = [1, 2] }; a { l = [1, 2, 3] }")]
    [InlineData("a { l = [0], l += 1 }, a = ${a} { l += 2 }", "a { l = [0, 1, 2] }")]
    [InlineData("a { b { c = 1 } }, a = ${a.b}, a { b = 2 }", "a { b = 2, c = 1 }")]
    [InlineData("a = 1, a = ${?no}, b = ${?no}, c = [${?no}], d = x${?no}y", "a = 1; c = []; d = xy")]
    [InlineData("a = ${no}, a = 1, b = ${?b}", "a = 1")]
    [InlineData("a = ${FROM_OUTSIDE}", "a = 42")]
    [InlineData("FROM_OUTSIDE = null, a = ${FROM_OUTSIDE}", "FROM_OUTSIDE = null; a = null")]
    public void Substitutions_follow_the_standard(string text, string resolved) =>
        Assert.Equal(resolved, new Hocon().Read(text));

    [Theory]
    [InlineData("a = [1 m/s^2, +1e+3, 2 N*s]", """a = ["1 m/s^2", "+1e+3", "2 N*s"]""")]
    [InlineData("a = 2024-01-01T00:00:00 UTC", "a = \"2024-01-01T00:00:00 UTC\"")]
    [InlineData("Ab { x = 1 }, aB { X = ${AB.y}, y = 2 }", "Ab { x = 2, y = 2 }")]
    public void Units_epochs_and_letter_case_are_taken_beyond_the_standard(string text, string resolved) =>
        Assert.Equal(resolved, new Hocon().Read(text));

    [Theory]
    [InlineData("a = 1\nb {\n c = 1\n", 2, "never closed")]
    [InlineData("a = 1\n}", 2, "expected a key")]
    [InlineData("a = [1, 2\nb = 3", 1, "not closed")]
    [InlineData("a { b = [1, 2 }", 1, "not closed")]
    [InlineData("a = [1,, 2]", 1, "expected a value")]
    [InlineData("\na = \"open\nb = 1", 2, "not closed")]
    [InlineData("a = \"\"\"x\n\ny\"\"\"\nb", 4, "'b' is not followed by '='")]
    [InlineData("a =\nb = 1", 1, "the value is missing")]
    [InlineData("a = 1 b = 2", 1, "a comma or a new line between keys")]
    [InlineData("a { b = 12,5 kg }", 1, "decimal comma")]
    [InlineData("a = \"C:\\data\"", 1, "backslash")]
    [InlineData("a..b = 1", 1, "dot")]
    [InlineData("a = [1] m", 1, "cannot be joined")]
    [InlineData("\na = ${b}", 2, "${b} names no key")]
    [InlineData("a = ${a}", 1, "circular")]
    [InlineData("a = ${b}\nb = ${a}", 2, "circular")]
    [InlineData("a { b = ${a} }", 1, "circular")]
    [InlineData("a = [${a}]", 1, "circular")]
    [InlineData("include other", 1, "write an include as")]
    [InlineData("include url(\"http://localhost/a.conf\")", 1, "cannot be a URL")]
    [InlineData("\n\ninclude \"absent\"", 3, "no such file")]
    public void A_mistake_is_refused_at_its_line(string text, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => new Hocon().Read(text)).Problems);

        Assert.Equal(("main.conf", line), (problem.File, problem.Line));
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void An_included_file_looks_first_where_it_was_included_and_then_at_the_root()
    {
        var hocon = new Hocon(("part", "x = 1, y = ${x}, z = ${top}, l += 2"));

        Assert.Equal(
            "top = 7; x = 0; a { l = [1, 2], x = 5, y = 5, z = 7 }",
            hocon.Read("top = 7, x = 0, a { l = [1], include required(file(\"part\")), x = 5 }"));
    }

    [Fact]
    public void A_circular_include_names_its_chain()
    {
        var hocon = new Hocon(("a", "include \"b\""), ("b", "\ninclude \"a\""));

        Assert.Equal(
            "b:2: include \"a\": the include is circular: a includes b includes a",
            Assert.Throws<InputException>(() => hocon.Read("include \"a\"")).Message);
    }
}
