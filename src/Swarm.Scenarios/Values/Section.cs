namespace Swarm.Scenarios;

/// <summary>An object of the scenario, which remembers the keys asked of it. An absent one reads as empty.</summary>
internal sealed class Section(Reading reading, Entry self)
{
    private readonly HoconObject _fields = self.Value as HoconObject ?? new(self.Origin);
    private readonly List<string> _asked = [];

    public Entry Self => self;

    public IReadOnlyList<string> Asked => _asked;

    public IEnumerable<HoconField> Unasked => _fields.Fields.Where(each =>
        each.Value is not HoconScalar { IsNull: true } && !_asked.Contains(each.Key, StringComparer.OrdinalIgnoreCase));

    public Entry this[string key]
    {
        get
        {
            if (!_asked.Contains(key))
                _asked.Add(key);

            // What is missing from something that is no object has been reported with it.
            var value = self.Value is null or HoconObject ? _fields[key]?.Value : new HoconInvalid(self.Origin);
            return new(reading, PathOf(key), value, _fields.Origin);
        }
    }

    public string PathOf(string key) => self.PathOf(key);

    /// <summary>
    /// The entry to blame when several keys are wrong together: of those from the last file or override to set any of
    /// them, the first.
    /// </summary>
    public Entry Latest(params string[] keys)
    {
        var given = keys.Select(key => this[key]).Where(entry => entry.IsGiven).ToList();
        var source = given.MaxBy(entry => entry.Origin.Order)?.Origin.Source;
        return given.Find(entry => ReferenceEquals(entry.Origin.Source, source)) ?? self;
    }

    /// <summary>Puts a value in the place of the written one in the resolved scenario.</summary>
    public void Rewrite(string key, string text) =>
        _fields.Set(new(key, self.Origin, new HoconScalar(this[key].Origin, text, quoted: true)));

    /// <summary>
    /// Which of several ways to say one thing was taken, as an index; -1 if none. A later file or override may take
    /// another way than an earlier one, whose keys are then dropped. One file may not take two.
    /// </summary>
    public int Form(params string[][] forms)
    {
        var taken = forms
            .Select((keys, index) => (Index: index, Last: keys.Select(key => this[key])
                .Where(entry => entry.IsGiven).MaxBy(entry => entry.Origin.Order)))
            .Where(form => form.Last is not null).OrderBy(form => form.Last!.Origin.Order).ToList();
        if (taken is not [.., (var chosen, { } latest)])
            return -1;
        foreach (var (index, last) in taken.SkipLast(1))
        {
            if (ReferenceEquals(last!.Origin.Source, latest.Origin.Source))
                latest.Refuse($"this contradicts {last.Key}; keep one of them");
            Array.ForEach(forms[index], _fields.Remove);
        }

        return chosen;
    }
}
