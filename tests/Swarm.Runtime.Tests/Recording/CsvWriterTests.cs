namespace Swarm.Runtime.Tests;

public class CsvWriterTests
{
    [Theory]
    [InlineData("s1", "s1")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" -x", "' -x")]
    [InlineData("'a", "''a")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void Text_stays_text(string text, string cell)
    {
        var written = new StringWriter();
        new CsvWriter(written).Row(text);
        Assert.Equal(cell + "\n", written.ToString());
    }

    [Fact]
    public void Numbers_keep_their_sign_and_every_digit()
    {
        var written = new StringWriter();
        new CsvWriter(written).Number(-0.1 - 0.2).Number(double.NaN).Number(-0.0).Integer(-7).Flag(true).EndRow();
        Assert.Equal("-0.30000000000000004,,0,-7,true\n", written.ToString());
    }
}
