namespace Swarm.Dynamics;

/// <summary>A data file's rows, one for each UTC day. Days may be missing.</summary>
/// <param name="kind">What the file is, for messages that appear under another file's name.</param>
internal sealed class DailyTable<TRow>(string file, string kind)
    where TRow : struct, IEquatable<TRow>
{
    private readonly Dictionary<int, TRow> _rows = [];

    public bool IsEmpty => _rows.Count == 0;

    public int? LastDay => IsEmpty ? null : _rows.Keys.Max();

    /// <exception cref="InputException">The file has no row for this modified Julian day.</exception>
    public TRow this[int day] =>
        _rows.TryGetValue(day, out var row) ? row : throw new InputException(file, 0, Gap(day, day)!);

    public bool Has(int day) => _rows.ContainsKey(day);

    public void Add(DataLine line, int day, TRow row)
    {
        if (!_rows.TryAdd(day, row) && !_rows[day].Equals(row))
            throw line.Refuse($"{CalendarTime.FormatDay(day)} appears twice, with different values");
    }

    /// <summary>Names the first missing day from one to another, both included. Null if none is missing.</summary>
    public string? Gap(int first, int last)
    {
        var missing = first;
        while (missing <= last && Has(missing))
            missing++;
        if (missing > last)
            return null;

        int[] days = [.. _rows.Keys.Order()];
        var (verb, from, to) = missing < days[0] || missing > days[^1]
            ? ("covers", days[0], days[^1])
            : ("skips", days.Last(day => day < missing) + 1, days.First(day => day > missing) - 1);
        return $"data for {CalendarTime.FormatDay(missing)} are needed, but the {kind} file {verb} " +
            $"{CalendarTime.FormatDay(from)} to {CalendarTime.FormatDay(to)}";
    }
}
