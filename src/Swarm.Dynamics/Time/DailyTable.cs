namespace Swarm.Dynamics;

/// <summary>A data file's rows, one for each UTC day. Days may be missing.</summary>
internal sealed class DailyTable<TRow>(string file)
    where TRow : struct, IEquatable<TRow>
{
    private readonly Dictionary<int, TRow> rows = [];

    public string File { get; } = file;

    public bool IsEmpty => rows.Count == 0;

    /// <exception cref="InputException">The file has no row for this modified Julian day.</exception>
    public TRow this[int day] =>
        rows.TryGetValue(day, out var row) ? row : throw new InputException(File, 0, Gap(day, day)!);

    public bool Has(int day) => rows.ContainsKey(day);

    public void Add(DataLine line, int day, TRow row)
    {
        if (!rows.TryAdd(day, row) && !rows[day].Equals(row))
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

        var (start, end) = (rows.Keys.Min(), rows.Keys.Max());
        var (verb, from, to) = missing < start || missing > end
            ? ("covers", start, end)
            : ("skips", rows.Keys.Where(day => day < missing).Max() + 1, rows.Keys.Where(day => day > missing).Min() - 1);
        return $"data for {CalendarTime.FormatDay(missing)} are needed, but the file {verb} " +
            $"{CalendarTime.FormatDay(from)} to {CalendarTime.FormatDay(to)}";
    }
}
