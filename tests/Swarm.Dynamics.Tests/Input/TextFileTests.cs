using System.Text;

namespace Swarm.Dynamics.Tests;

public class TextFileTests
{
    private const string Text = "angle = 30°\nnoise = 25 µm/s\narea = 1 m²\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void Encodings_and_line_ends_give_the_same_text_with_or_without_a_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var bytes = encoding.GetBytes(Text.Replace("\n", lineEnd));

            Assert.Equal(Text, TextFile.Decode("f", bytes));
            Assert.Equal(Text, TextFile.Decode("f", [.. encoding.Preamble, .. bytes]));
        }
    }

    [Fact]
    public void Utf32_is_not_taken_for_Utf16() =>
        Assert.Equal(Text, TextFile.Decode("f", [.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(Text)]));

    [Theory]
    [InlineData(new byte[] { 0x1F, 0x8B, 8, 0 }, "f: this is a gzip archive")]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4 }, "f: this is a zip archive")]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x61, 0, 0x62 }, "f: the file is cut short")]
    [InlineData(new byte[] { 0x61, 10, 0x62, 0, 0, 0x63 }, "f:2: this is binary data")]
    public void What_is_not_text_is_refused_with_its_cause(byte[] bytes, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => TextFile.Decode("f", bytes)).Message);

    [Fact]
    public void A_file_that_cannot_serve_is_refused_with_its_cause()
    {
        using var folder = new TemporaryFolder();
        folder.Write("full", new string('x', TextFile.Megabyte));
        folder.Write("over", new string('x', TextFile.Megabyte + 1));

        Assert.Equal(TextFile.Megabyte, TextFile.Read(folder["full"], TextFile.Megabyte).Length);
        Assert.Contains("limit of 1 MB", Refusal(folder["over"]));
        Assert.Contains("no such file", Refusal(folder["absent"]));
        Assert.Contains("a folder", Refusal(folder.Path));

        static string Refusal(string path) =>
            Assert.Throws<InputException>(() => TextFile.Read(path, TextFile.Megabyte)).Message;
    }

    [Theory]
    [InlineData("-0.484D-03", -0.484e-3)]
    [InlineData("\u00A0\u22121.5e\u22122 ", -0.015)]
    [InlineData("1,5", null)]
    [InlineData("NaN", null)]
    [InlineData("1e999", null)]
    public void Numbers_are_read_as_pasted_but_never_guessed(string text, double? expected) =>
        Assert.Equal(expected, NumberText.TryParse(text, out var value) ? value : null);
}
