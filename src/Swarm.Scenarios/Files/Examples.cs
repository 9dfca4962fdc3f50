using System.Text.RegularExpressions;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>The built-in scenarios. Any scenario may include one by its name.</summary>
internal static partial class Examples
{
    private const string Extension = ".conf";

    public static IReadOnlyList<string> Names { get; } =
        [.. typeof(Examples).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    /// <summary>The example as it is written, comments included. It loads wherever it is saved.</summary>
    /// <exception cref="InputException">There is no such example.</exception>
    public static string Text(string name) =>
        Find(name)?.Text ?? throw new InputException(name, 0, $"there is no such example{Hint(name)}");

    /// <summary>The first sentence of the example's opening comment.</summary>
    public static string Summary(string name)
    {
        var comment = Text(name).Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line[1..].Trim());
        return FirstSentence().Match(string.Join(' ', comment)).Value;
    }

    /// <summary>The example of this name, with or without its extension; else null.</summary>
    public static HoconSource? Find(string name)
    {
        var stem = name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? name[..^Extension.Length] : name;
        if (Names.FirstOrDefault(known => known.Equals(stem, StringComparison.OrdinalIgnoreCase)) is not { } found)
            return null;
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(found)!);
        return new(found + Extension, reader.ReadToEnd());
    }

    public static string Hint(string name) => Spelling.Hint(name, Names) is { Length: > 0 } hint
        ? hint
        : $"; the examples are {string.Join(", ", Names)}";

    [GeneratedRegex(@".*?(\.(?= |\z)|\z)")]
    private static partial Regex FirstSentence();
}
