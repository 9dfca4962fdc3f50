using System.Buffers;
using System.Globalization;

namespace Swarm.Runtime;

/// <summary>Writes RFC 4180 tables in which a user's text cannot become a spreadsheet formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@\t\r'");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private bool _inRow;

    /// <summary>A whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (var cell in cells)
            Text(cell);
        EndRow();
    }

    /// <summary>
    /// Text that a spreadsheet would evaluate gets an apostrophe in front, as does a leading apostrophe.
    /// </summary>
    public CsvWriter Text(string? text)
    {
        text ??= "";
        if (text.TrimStart(' ') is [var first, ..] && FormulaStarts.Contains(first))
            text = "'" + text;
        var quoted = text.AsSpan().ContainsAny(NeedQuotes) || text.Trim().Length != text.Length;
        return Cell(quoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>The shortest digits that read back to the same number. What is not finite is an empty cell.</summary>
    public CsvWriter Number(double? value)
    {
        Span<char> digits = stackalloc char[32];
        var length = 0;
        if (value is { } number && double.IsFinite(number))
            (number + 0.0).TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    public CsvWriter Integer(long? value) => Cell(value?.ToString(CultureInfo.InvariantCulture));

    public CsvWriter Flag(bool? value) => Cell(value switch { true => "true", false => "false", null => "" });

    public void EndRow()
    {
        writer.Write('\n');
        _inRow = false;
    }

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (_inRow)
            writer.Write(',');
        writer.Write(text);
        _inRow = true;
        return this;
    }
}
