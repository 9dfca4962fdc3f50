using System.Globalization;

namespace Swarm.Dynamics;

/// <summary>One line of a data file, which knows where it stands so that it can be refused.</summary>
/// <param name="Text">Trimmed, and with plain dashes and spaces.</param>
internal readonly record struct DataLine(string File, int Number, string Text)
{
    public const int MaxLength = 10_000;

    /// <summary>The lines that are not blank.</summary>
    public static IEnumerable<DataLine> Of(string file, string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } raw; number++)
        {
            if (raw.Length > MaxLength)
                throw new InputException(file, number, $"the line is longer than the limit of {MaxLength} characters");
            if (NumberText.Plain(raw).Trim() is { Length: > 0 } line)
                yield return new(file, number, line);
        }
    }

    /// <summary>A user's text, short enough for a message and without control characters.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(40).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 40 ? "…" : "")}'";

    public string[] Fields() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public bool StartsWith(string word) => Text.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    public InputException Refuse(string cause, string? key = null) => new([new InputProblem(File, Number, key, cause)]);

    public double Real(string field, string key) => NumberText.TryParse(field, out var value)
        ? value
        : throw Refuse(
            $"{Quote(field)} is not a number{(field.Contains(',') ? "; write decimals with a point" : "")}", key);

    public double Real(string field, string key, double least, double most) =>
        Real(field, key) is var value && value >= least && value <= most
            ? value
            : throw Refuse(FormattableString.Invariant($"{Quote(field)} is not between {least} and {most}"), key);

    public int Whole(string field, string key) =>
        int.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Refuse($"{Quote(field)} is not a whole number of zero or more", key);
}
