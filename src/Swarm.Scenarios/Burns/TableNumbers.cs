using System.Text.RegularExpressions;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>
/// The numbers of one table, which may have decimal points or decimal commas. A cell such as <c>1,234</c> can be read
/// both ways, so the other cells must settle which mark the table uses.
/// </summary>
internal sealed partial class TableNumbers
{
    private readonly char? _mark;

    public TableNumbers(IEnumerable<string> cells, char delimiter) =>
        _mark = cells.Select(Evidence).FirstOrDefault(mark => mark is not null) ?? (delimiter == ';' ? null : '.');

    /// <exception cref="FormatException">Its message is the cause.</exception>
    public double Parse(string cell)
    {
        var text = Tidy(cell);
        if (text.Length == 0)
            throw new FormatException("the cell is empty; write 0 if it is zero");
        var mark = Evidence(text) ?? (EitherWay().IsMatch(text) ? text[^4] : _mark);
        if (mark != _mark)
        {
            throw new FormatException(Evidence(text) is null
                ? $"{Quote.Of(cell)} is ambiguous: the mark may be a decimal one or part thousands; write it as "
                    + $"{text}0 or as {text.Replace($"{mark}", "", StringComparison.Ordinal)}"
                : $"{Quote.Of(cell)} has another decimal mark than the numbers before it; use one throughout");
        }

        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["gap"].Value[0] != mark)
            text = text.Replace(grouped.Groups["gap"].Value, "", StringComparison.Ordinal);
        return NumberText.TryParse(text.Replace(',', '.'), out var value)
            ? value + 0.0
            : throw new FormatException($"{Quote.Of(cell)} is not a number");
    }

    // Accountants put a negative number in brackets.
    private static string Tidy(string cell) => NumberText.Plain(cell).Trim() switch
    {
        ['(', .. var inner, ')'] => $"-{inner}",
        var plain => plain,
    };

    // The decimal mark that this cell proves, if any.
    private static char? Evidence(string cell)
    {
        var text = Tidy(cell);
        if (EitherWay().IsMatch(text))
            return null;
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["gap"].Value is "." or ",")
            return grouped.Groups["gap"].Value == "." ? ',' : '.';
        return text.AsSpan().IndexOfAny('.', ',') is >= 0 and var at ? text[at] : null;
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}(?<gap>[.,'’ ])[0-9]{3}(\k<gap>[0-9]{3})*((?!\k<gap>)[.,][0-9]*)?\z")]
    private static partial Regex Grouped();
}
