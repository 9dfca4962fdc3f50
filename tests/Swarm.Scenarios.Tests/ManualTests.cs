using System.Globalization;
using System.Text.RegularExpressions;
using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

/// <summary>Holds docs/scenario.md to what the reader does.</summary>
public partial class ManualTests
{
    private const string Stranger = "zzzzzzzz";

    private static readonly string Page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "scenario.md"));

    private static readonly (string Key, string Default, string Meaning)[] Rows =
    [
        .. KeyRow().Matches(Page).Select(row => (row.Groups[1].Value, row.Groups[2].Value, row.Groups[3].Value)),
    ];

    [Fact]
    public void The_page_lists_exactly_the_keys_that_each_section_takes()
    {
        var sections = Rows.Select(row => row.Key.Split('.'))
            .SelectMany(path => path.Select((key, i) => (Parent: string.Concat(path[..i].Select(p => p + ".")), key)))
            .Where(each => each is not { Parent: "spacecraft." } and not { key: "STATE" })
            .ToLookup(each => each.Parent, each => each.key.TrimEnd('[', ']'));

        Assert.All(sections, section =>
        {
            var inherited = section.Key == "links.overrides[]." ? sections["links."].Except(["overrides"]) : [];
            var offered = Offered(section.Key + Stranger, "1", "unknown key; expected ");
            Assert.Equal(offered.Order(), section.Concat(inherited).Distinct().Order());
        });
    }

    [Fact]
    public void Writing_out_a_stated_default_changes_nothing()
    {
        var stated = Rows.Where(row => row.Default.StartsWith('`')).ToList();

        Assert.True(stated.Count > 50);
        Assert.All(stated, row => Assert.Equal(
            Sample.With(Setting(row.Key, "null")).Settings(),
            Sample.With(Setting(row.Key, row.Default.Trim('`'))).Settings()));
    }

    [Fact]
    public void The_page_names_every_choice() => Assert.All(Rows, row => Assert.All(
        Offered(row.Key, Stranger, "is not one of ").Except(["true", "false", "yes", "no"]),
        choice => Assert.Contains($"`{choice}`", row.Default + row.Meaning)));

    [Fact]
    public void The_page_names_every_unit() => Assert.All(Dimension.All, dimension =>
        Assert.Contains($"| {string.Join(", ", dimension.Units.Select(unit => $"`{unit.Names[0]}`"))}", Page));

    [Fact]
    public void The_page_states_every_limit()
    {
        var stated = LimitRow().Matches(Page).Select(row =>
            int.Parse(row.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            * (row.Groups[2].Success ? TextFile.Megabyte : 1));
        var limits = typeof(Limits).GetFields().Select(field => (int)field.GetRawConstantValue()!);

        Assert.Equal(limits.Append(TextFile.MaxDataBytes).Order(), stated.Order());
    }

    [Fact]
    public void The_examples_load_each_on_top_of_the_first()
    {
        var blocks = CodeBlock().Matches(Page).ToLookup(block => block.Groups[1].Value, block => block.Groups[2].Value);
        var first = blocks["hocon"].First();

        Assert.All(blocks["hocon"], block => Assert.Empty(Scenario.Parse(first + block).Warnings));
        Assert.Equal(2, BurnTable.Parse("burns", blocks["csv"].Single(), Scenario.Parse(first))["b"].Count);
    }

    // The words that a refusal offers in place of a wrong one.
    private static string[] Offered(string key, string value, string lead) =>
        (Record.Exception(() => Sample.With(Setting(key, value))) as InputException)?.Problems
        .Select(problem => problem.Cause.Split(lead)).FirstOrDefault(parts => parts.Length == 2)?[1]
        .Split([", ", " or "], StringSplitOptions.None) ?? [];

    private static string Setting(string key, string value)
    {
        var kind = key == "faults[].bias" ? "navigation-bias" : "thruster-degraded";
        return key.Replace("STATE", "spacecraft.NAME.initial").Replace("NAME", "b").Split("[].") switch
        {
            ["faults", var inner] => $"faults = [{{ at = 0, kind = {kind}, spacecraft = b, {inner} = {value} }}]",
            [var list, var inner] => $"{list} = [{{ {inner} = {value} }}]",
            var plain => $"{plain[0]} = {value}",
        };
    }

    [GeneratedRegex(@"^\| `([\w.\[\]-]+)` \| (.*?) \|(.*)\|$", RegexOptions.Multiline)]
    private static partial Regex KeyRow();

    [GeneratedRegex(@"^\| [A-Z][^|]* \| ([0-9,]+)( MB)? \|$", RegexOptions.Multiline)]
    private static partial Regex LimitRow();

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
