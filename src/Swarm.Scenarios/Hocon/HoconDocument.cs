using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>What a document may reach beyond its own text.</summary>
internal interface IHoconSurroundings
{
    /// <summary>The text that an include names.</summary>
    /// <exception cref="InputException">There is none, or it cannot be read.</exception>
    HoconSource Include(string name, HoconSource from);

    /// <summary>The environment variable on which a substitution falls back.</summary>
    string? Variable(string name);
}

/// <summary>
/// HOCON texts, each overriding those before it, with their includes read and their substitutions made. A syntax
/// error or a limit ends the reading at once; other problems are collected.
/// </summary>
internal sealed class HoconDocument
{
    private readonly IHoconSurroundings _surroundings;
    private readonly List<HoconSource> _reading = [];
    private readonly List<InputProblem> _problems = [];
    private long _characters;
    private int _includes;
    private int _order;

    public HoconDocument(IReadOnlyList<HoconSource> sources, IHoconSurroundings surroundings)
    {
        _surroundings = surroundings;
        var merged = new HoconObject(new(sources[0], 0, 0));
        foreach (var source in sources)
            merged.AddAll(Parse(source, [], 0));
        LacksAnInclude = _problems.Count > 0;

        var resolver = new HoconResolver(merged, surroundings, _problems);
        Root = resolver.Resolve();
        Referenced = resolver.Referenced;
    }

    /// <summary>Holds only objects, lists, scalars and, where there are problems, invalid values.</summary>
    public HoconObject Root { get; }

    public IReadOnlyList<InputProblem> Problems => _problems;

    public bool LacksAnInclude { get; }

    /// <summary>The top-level keys into which some substitution reaches.</summary>
    public IReadOnlySet<string> Referenced { get; }

    public static InputException TooDeep(Origin origin) =>
        origin.Refuse($"values and includes are nested deeper than the limit of {Limits.Nesting} levels");

    public int NextOrder() => ++_order <= Limits.Values
        ? _order
        : throw new InputException(_reading[^1].Name, 0, Limits.TooManyValues);

    public HoconObject? Include(string name, Origin origin, string[] at, int depth)
    {
        if (++_includes > Limits.Includes)
            throw origin.Refuse($"there are more includes than the limit of {Limits.Includes}");
        if (depth > Limits.Nesting)
            throw TooDeep(origin);

        HoconSource source;
        try
        {
            source = _surroundings.Include(name, origin.Source);
        }
        catch (InputException refusal)
        {
            _problems.Add(origin.Problem($"include {HoconWriter.Quoted(name)}", refusal.Problems[0].Cause));
            return null;
        }

        var loop = _reading.FindIndex(open => open.Text == source.Text && Place(open) == Place(source));
        if (loop < 0)
            return Parse(source, at, depth);
        var chain = string.Join(" includes ", _reading.Skip(loop).Append(source).Select(open => open.Name));
        _problems.Add(origin.Problem($"include {HoconWriter.Quoted(name)}", $"the include is circular: {chain}"));
        return null;
    }

    private static string? Place(HoconSource source) =>
        source.Folder is null ? null : Path.GetFullPath(Path.Combine(source.Folder, "."));

    private HoconObject Parse(HoconSource source, string[] at, int depth)
    {
        if ((_characters += source.Text.Length) > Limits.ScenarioBytes)
            throw TextFile.TooLarge(_reading is [var first, ..] ? first.Name : source.Name, Limits.ScenarioBytes);
        _reading.Add(source);
        var parsed = new HoconParser(source, this, at, depth).Parse();
        _reading.RemoveAt(_reading.Count - 1);
        return parsed;
    }
}
