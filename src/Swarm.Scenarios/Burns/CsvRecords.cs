using System.Text;

namespace Swarm.Scenarios;

/// <param name="Line">Where it starts, counted from 1.</param>
/// <param name="Fault">Why it could not be split, if so.</param>
internal sealed record CsvRecord(int Line, IReadOnlyList<string> Cells, string? Fault = null);

/// <summary>Splits delimited text as RFC 4180 does, and trims what is not in quotes.</summary>
internal static class CsvRecords
{
    private const int MaxCells = 1000;

    /// <summary>The records that are not blank. A quote that is never closed spoils its own line only.</summary>
    public static IEnumerable<CsvRecord> Read(string text, char delimiter)
    {
        for (var (at, line) = (0, 1); at < text.Length; at++, line++)
        {
            if (text[at] == '\n')
                continue;
            var start = at;
            var record = Record(text, delimiter, line, ref at);
            line += text.AsSpan(start, at - start).Count('\n');
            if (record.Fault is not null || record.Cells.Any(cell => cell.Length > 0))
                yield return record;
        }
    }

    private static CsvRecord Record(string text, char delimiter, int line, ref int at)
    {
        var (cells, start) = (new List<string>(), at);
        while (cells.Count < MaxCells && Cell(text, delimiter, ref at) is { } cell)
        {
            cells.Add(cell);
            if (at == text.Length || text[at] == '\n')
                return new(line, cells);
            at++;
        }

        at = text.IndexOf('\n', start) is >= 0 and var end ? end : text.Length;
        return new(line, [], cells.Count < MaxCells
            ? "a double quote is not closed, or text follows its closing"
            : $"there are more cells than the limit of {MaxCells}");
    }

    // Leaves the position at the delimiter or line end after the cell.
    private static string? Cell(string text, char delimiter, ref int at)
    {
        var plain = UpToDelimiter(text, delimiter, at);
        if (plain.TrimStart() is not ['"', ..])
        {
            at += plain.Length;
            return plain.Trim().ToString();
        }

        var cell = new StringBuilder();
        for (at += plain.IndexOf('"') + 1; ; cell.Append(text[at++]))
        {
            if (text.IndexOf('"', at) is not (>= 0 and var quote))
                return null;
            cell.Append(text, at, quote - at);
            at = quote + 1;
            if (at == text.Length || text[at] != '"')
                break;
        }

        var after = UpToDelimiter(text, delimiter, at);
        at += after.Length;
        return after.IsWhiteSpace() ? cell.ToString() : null;
    }

    private static ReadOnlySpan<char> UpToDelimiter(string text, char delimiter, int at) =>
        text.AsSpan(at).IndexOfAny(delimiter, '\n') is >= 0 and var length ? text.AsSpan(at, length) : text.AsSpan(at);
}
