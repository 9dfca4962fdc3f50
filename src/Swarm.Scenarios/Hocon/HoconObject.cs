namespace Swarm.Scenarios;

/// <summary>A key as it was first spelt, and its value.</summary>
/// <param name="Origin">Where the key was first written.</param>
/// <param name="Respelt">The key in another letter case, and where, if it was written again that way.</param>
internal sealed record HoconField(
    string Key, Origin Origin, HoconValue Value, (string Key, Origin Origin)? Respelt = null)
{
    /// <summary>This field, given a value that takes in a later field of the same key.</summary>
    public HoconField Followed(HoconField later, HoconValue value) => this with
    {
        Value = value,
        Respelt = Respelt ?? (later.Key == Key ? later.Respelt : (later.Key, later.Origin)),
    };
}

/// <summary>Fields in the order of their first mention. Unlike standard HOCON, keys ignore letter case.</summary>
internal sealed class HoconObject(Origin origin) : HoconValue(origin)
{
    private readonly OrderedDictionary<string, HoconField> _fields = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<HoconField> Fields => _fields.Values;

    /// <summary>Whether it replaced something other than an object, and so merges with nothing before it.</summary>
    public bool StartsAfresh { get; set; }

    public HoconField? this[string key] => _fields.GetValueOrDefault(key);

    public void Set(HoconField field) => _fields[field.Key] = field;

    public void Remove(string key) => _fields.Remove(key);

    /// <summary>Adds a field by HOCON's rule for repeated keys. Its value becomes part of this object.</summary>
    public void Add(HoconField field)
    {
        if (this[field.Key] is { } earlier)
            field = earlier.Followed(field, HoconMerge.Layers(field.Value).Aggregate(earlier.Value, Override));
        Set(field);
    }

    public void AddAll(HoconObject later)
    {
        foreach (var field in later.Fields)
            Add(field);
    }

    private static HoconValue Override(HoconValue earlier, HoconValue later)
    {
        switch (earlier, later)
        {
            case (_, HoconScalar or HoconList or HoconObject { StartsAfresh: true }):
                return later;
            case (HoconScalar or HoconList, HoconObject fresh):
                fresh.StartsAfresh = true;
                return fresh;
            case (HoconObject target, HoconObject more):
                target.AddAll(more);
                return earlier;
            case (HoconMerge { Later: HoconObject target }, HoconObject more):
                target.AddAll(more);
                return earlier;
            default:
                return new HoconMerge(earlier, later);
        }
    }
}
