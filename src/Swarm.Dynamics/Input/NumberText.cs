using System.Globalization;

namespace Swarm.Dynamics;

/// <summary>Numbers as people type and paste them, read the same way in every culture.</summary>
internal static class NumberText
{
    private const int MaxLength = 400;

    /// <summary>
    /// Reads a finite number with a decimal point. A Unicode minus and Fortran's D exponent are accepted; a comma,
    /// NaN and infinity are not.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        text = text.Trim();
        value = 0;
        if (text.Length > MaxLength)
            return false;
        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
            plain[i] = text[i] is 'D' or 'd' ? 'e' : Plain(text[i]);
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>The text with typographic dashes and spaces turned into those of a keyboard.</summary>
    public static string Plain(string text) => string.Create(text.Length, text, static (plain, source) =>
    {
        for (var i = 0; i < source.Length; i++)
            plain[i] = Plain(source[i]);
    });

    private static char Plain(char c) => c switch
    {
        < '\u0080' => c,
        '\u2212' or (>= '\u2010' and <= '\u2014') or '\uFE63' or '\uFF0D' => '-',
        '\u200B' or '\u2060' => ' ',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };
}
