namespace Swarm.Scenarios;

/// <summary>
/// One pass over a resolved document. The keys that the readers ask for are the schema: whatever else the document
/// holds is unknown.
/// </summary>
internal sealed class Reading
{
    private readonly List<Section> _sections = [];

    public Findings Findings { get; } = new();

    /// <summary>The seconds in one orbit. Until the reference is read, and if it is refused, a low orbit's.</summary>
    public double Period { get; set; } = 6000;

    /// <summary>Whether a missing key may be the fault of an include that could not be read.</summary>
    public bool LacksAnInclude { get; init; }

    public Section Open(HoconObject root) => Open(new Entry(this, "", root, root.Origin));

    public Section Open(Entry entry)
    {
        _sections.Add(new(this, entry));
        return _sections[^1];
    }

    /// <summary>Refuses the keys that nobody asked for, and throws if anything at all was wrong.</summary>
    public void Finish()
    {
        var unknown = _sections.SelectMany(section => section.Unasked.Select(field => (section, field)));
        foreach (var (section, field) in unknown.TakeWhile(_ => !Findings.IsFull))
        {
            var path = section.PathOf(field.Key);
            Findings.Refuse(field.Origin.Problem(path, $"unknown key{Suggestion(section, field.Key)}"));
        }

        Findings.ThrowIfAny();
    }

    private string Suggestion(Section section, string key)
    {
        if (Spelling.Hint(key, section.Asked) is { Length: > 0 } hint)
            return hint;
        var bare = Spelling.Bare(Quote.Short(key));
        var elsewhere = _sections.DistinctBy(other => other.Asked is [var first, ..] ? first : "")
            .SelectMany(other => other.Asked.Where(asked => Spelling.Bare(asked) == bare).Select(other.PathOf))
            .FirstOrDefault();
        return elsewhere is null
            ? $"; expected {Quote.Alternatives(section.Asked)}"
            : $"; did you mean {Quote.Of(elsewhere)}?";
    }
}
