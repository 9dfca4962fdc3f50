using System.Text;
using System.Text.RegularExpressions;

namespace Swarm.Scenarios;

/// <summary>A scenario that stands alone: no include, no substitution, and no path but to its own data files.</summary>
/// <param name="Text">The resolved scenario, in HOCON.</param>
/// <param name="DataFiles">The text of each file that it names, by that name.</param>
internal sealed partial record ScenarioBundle(string Text, IReadOnlyDictionary<string, string> DataFiles)
{
    public const string FileName = "scenario.conf";

    /// <summary>What <see cref="WriteTo"/> writes. The names are plain, with no folder in them.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Files => DataFiles
        .OrderBy(file => file.Key, StringComparer.Ordinal)
        .Select(file => (PlainName(file.Key), Encoding.UTF8.GetBytes(file.Value)))
        .Append((FileName, Encoding.UTF8.GetBytes(Text)));

    public static ScenarioBundle Of(string name, long seed, HoconObject root, IReadOnlyDictionary<string, string> files)
    {
        Array.ForEach(["format", "name", "seed"], root.Remove);
        var head = $"format = {Scenario.Format}\nname = {HoconWriter.Quoted(name)}\n{SeedLine(seed)}\n";
        return new(head + HoconWriter.Write(root), files);
    }

    /// <summary>A name for a data file that is harmless in any folder of any system.</summary>
    public static string PlainName(string path)
    {
        var name = Unplain().Replace(Path.GetFileName(path), "_");
        name = name[Math.Max(0, name.Length - 80)..];
        return name.Length == 0 || name.Equals(FileName, StringComparison.OrdinalIgnoreCase) ? $"_{name}" : name;
    }

    public ScenarioBundle WithSeed(long seed) => this with { Text = WrittenSeed().Replace(Text, SeedLine(seed), 1) };

    /// <summary>Writes <c>scenario.conf</c> and the data files beside it, and returns the former's path.</summary>
    public string WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, bytes) in Files)
            File.WriteAllBytes(Path.Combine(folder, name), bytes);
        return Path.Combine(folder, FileName);
    }

    private static string SeedLine(long seed) => FormattableString.Invariant($"seed = {seed}");

    [GeneratedRegex("^seed = .*", RegexOptions.Multiline)]
    private static partial Regex WrittenSeed();

    [GeneratedRegex(@"[^A-Za-z0-9._-]|\A\.|\.\z")]
    private static partial Regex Unplain();
}
