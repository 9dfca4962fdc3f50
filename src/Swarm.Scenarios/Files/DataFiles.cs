using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads the data files that a scenario names, and keeps them under plain names for its bundle.</summary>
internal sealed class DataFiles(ISurroundings surroundings)
{
    private readonly Dictionary<string, string> _contents = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _namesByPath = [];
    private long _characters;

    public IReadOnlyDictionary<string, string> Contents => _contents;

    /// <summary>Parses the file at a key, and leaves its bundled name there. Null if it is absent or refused.</summary>
    /// <param name="parse">Takes the file's name and text.</param>
    public T? Read<T>(Section section, string key, Func<string, string, T> parse)
        where T : class
    {
        var entry = section[key];
        if (entry.Text() is not { } written)
            return null;
        if (written.Length == 0 || written.Any(char.IsControl))
        {
            entry.Refuse($"{Quote.Of(written)} is no file name; inside quotes, write each \\ of a path as / or \\\\");
            return null;
        }

        var path = surroundings.Locate(written, entry.Origin.Source);
        try
        {
            var name = Bundle(path);
            section.Rewrite(key, name);
            return parse(name, _contents[name]);
        }
        catch (InputException refusal)
        {
            foreach (var problem in refusal.Problems)
                entry.Refuse((problem with { File = path }).ToString());
            return null;
        }
    }

    private string Bundle(string path)
    {
        if (_namesByPath.TryGetValue(path, out var known))
            return known;
        var text = _characters > Limits.DataBytes ? "" : surroundings.ReadData(path);
        if ((_characters += text.Length) > Limits.DataBytes)
        {
            throw new InputException(
                path, 0, $"the data files together exceed the limit of {Limits.DataBytes / TextFile.Megabyte} MB");
        }

        var name = ScenarioBundle.PlainName(path);
        for (var copy = _contents.Count; !_contents.TryAdd(name, text); copy++)
            name = ScenarioBundle.PlainName($"{path}.{copy}");
        return _namesByPath[path] = name;
    }
}
