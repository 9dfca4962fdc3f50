using System.Text;
using System.Text.RegularExpressions;
using Swarm.Dynamics;

namespace Swarm.Testing;

/// <summary>Damages a sample file in a few seeded ways, for fuzzing a reader.</summary>
internal static partial class Mutation
{
    private static readonly string[] Pieces =
    [
        "{", "}", "[", "]", "\"", "\"\"\"", ",", ";", "=", ":", ".", "\n", "\t", " ", "\\", "\\u", "\\ud800", "#", "//",
        "${", "${?", "${bus}", "${safety.separation}", "+=", "null", "include \"swarm-6\"\n", "\u2212", "\u00A0", "°",
        "\0", "\uFEFF", "[]", "{}", "\"\"",
    ];

    private static readonly string[] Numbers =
    [
        "0", "-0", "-1", "1", "0.999999999999", "1e-300", "1e-11", "1e11", "1e300", "1e999", "-1e11", "NaN", "Infinity",
        "2147483648", "99999999999999999999999999999999", "1,5", "1.234", "180", "1e", "",
    ];

    public static byte[] Of(string sample, long seed)
    {
        var random = new RandomStream(seed, "mutation");
        for (var count = 1 + random.Index(3); count > 0 && sample.Length > 0; count--)
            sample = Damage(sample, random);
        var bytes = (random.Index(20) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(sample);
        if (bytes.Length > 0 && random.Index(10) == 0)
            bytes[random.Index(bytes.Length)] = (byte)random.Index(256);
        return bytes;
    }

    private static string Damage(string text, RandomStream random)
    {
        var at = random.Index(text.Length);
        var length = Math.Min(text.Length - at, 1 + random.Index(40));
        var lines = text.Split('\n');
        var (word, other) = (Word().Match(text, at), Word().Match(text, random.Index(text.Length)));
        var number = Number().Match(text, at);
        return random.Index(10) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Index(text.Length), text.Substring(at, length)),
            2 => text.Insert(at, Pieces[random.Index(Pieces.Length)]),
            3 => Replace(word, Pieces[random.Index(Pieces.Length)]),
            4 => Replace(word, other.Value),
            5 => string.Join('\n', lines.Where(_ => random.Index(lines.Length) > 0)),
            6 => random.Index(3) == 0 ? text[..at] : $"{text}\n{lines[random.Index(lines.Length)]}",
            _ => Replace(number, Numbers[random.Index(Numbers.Length)]),
        };

        string Replace(Match match, string by) => text.Remove(match.Index, match.Length).Insert(match.Index, by);
    }

    [GeneratedRegex(@"(?<![\w-])[A-Za-z][\w-]*")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\w.])-?[0-9][0-9.]*(e-?[0-9]+)?")]
    private static partial Regex Number();
}
