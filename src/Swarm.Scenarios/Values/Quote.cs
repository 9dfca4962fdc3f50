using System.Globalization;

namespace Swarm.Scenarios;

/// <summary>Puts a user's text and our numbers into messages: short, on one line, and in no local format.</summary>
internal static class Quote
{
    public static string Of(string text) => $"'{Short(text)}'";

    public static string Short(string text, int length = 80) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? '?' : c))
        + (text.Length > length ? "..." : "");

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>"a, b or c".</summary>
    public static string Alternatives(IReadOnlyList<string> words) =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}";
}
