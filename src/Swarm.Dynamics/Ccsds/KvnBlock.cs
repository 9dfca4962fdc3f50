using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>The <c>KEY = value</c> lines of one part of a CCSDS message, each key at most once.</summary>
/// <param name="start">The line that opens the part, which takes the blame for a missing key.</param>
internal sealed partial class KvnBlock(DataLine start)
{
    private readonly Dictionary<string, (DataLine Line, string Value)> _entries = [];

    public DataLine Start { get; } = start;

    /// <summary>The key, in capitals, and the value of a line. Refuses a line that has no key.</summary>
    public static (string Key, string Value) Split(DataLine line) => line.Text.Split('=', 2) is [var key, var value]
        ? (key.TrimEnd().ToUpperInvariant(), value.TrimStart())
        : throw line.Refuse($"expected KEY = value, not {DataLine.Quote(line.Text)}");

    /// <summary>Reads a date in a time scale, with or without the standard's closing Z.</summary>
    public static Epoch ParseEpoch(DataLine line, string text, TimeScale scale, string key)
    {
        try
        {
            return Epoch.Parse(text.TrimEnd('Z', 'z'), scale);
        }
        catch (FormatException error)
        {
            throw line.Refuse(error.Message, key);
        }
    }

    /// <summary>Takes a line. An unknown key is refused, since a misspelt one would change the meaning.</summary>
    public void Add(DataLine line, Regex knownKeys)
    {
        var (key, value) = Split(line);
        if (!knownKeys.IsMatch(key))
            throw line.Refuse($"{DataLine.Quote(key)} is not a key of this part of the message");
        if (!_entries.TryAdd(key, (line, value)))
            throw line.Refuse($"the key was already given on line {_entries[key].Line.Number}", key);
    }

    public bool Has(string key) => _entries.TryGetValue(key, out var entry) && entry.Value != "";

    public string Text(string key) => Has(key) ? _entries[key].Value : throw Refuse(key, "the value is missing");

    public Epoch Date(string key, TimeScale scale) => ParseEpoch(LineOf(key), Text(key), scale, key);

    /// <summary>
    /// A length or a speed in SI units. The standard's unit is the kilometre, whether written or not.
    /// </summary>
    /// <param name="per">Empty for a length, "/s" for a speed.</param>
    public double Kilometres(string key, string per)
    {
        var match = WithUnit().Match(Text(key));
        var unit = match.Groups["unit"].Success ? match.Groups["unit"].Value.Trim().ToLowerInvariant() : "km" + per;
        var scale = unit == "km" + per ? 1000
            : unit == "m" + per ? 1
            : throw Refuse(key, $"the unit must be km{per}, not {DataLine.Quote(unit)}");
        return scale * LineOf(key).Real(match.Groups["number"].Value, key);
    }

    /// <summary>A number between two bounds, whose unit may follow it in brackets.</summary>
    public double Number(string key, string unit, double least, double most)
    {
        var match = WithUnit().Match(Text(key));
        var written = match.Groups["unit"];
        return !written.Success || written.Value.Trim().Equals(unit, StringComparison.OrdinalIgnoreCase)
            ? LineOf(key).Real(match.Groups["number"].Value, key, least, most)
            : throw Refuse(key, $"the unit must be {unit}, not {DataLine.Quote(written.Value)}");
    }

    public string Optional(string key) => Has(key) ? Text(key) : "";

    public InputException Refuse(string key, string cause) => LineOf(key).Refuse(cause, key);

    public DataLine LineOf(string key) => _entries.TryGetValue(key, out var entry) ? entry.Line : Start;

    [GeneratedRegex(@"^(?<number>[^\[]*)\[(?<unit>.*)\]$|^(?<number>.*)$")]
    private static partial Regex WithUnit();
}
