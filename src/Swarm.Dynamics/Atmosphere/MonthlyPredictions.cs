namespace Swarm.Dynamics;

/// <summary>Spreads a space-weather file's monthly predictions over the days after its daily rows.</summary>
internal sealed class MonthlyPredictions
{
    /// <summary>Stands in where a prediction has no Ap. It is near the mean of the record.</summary>
    public const double UsualAp = 15;

    // Daily predictions end in mid-month, and the monthly ones begin with the next.
    private const int LongestLead = 31;

    private readonly SortedDictionary<int, (DataLine Line, SolarActivity Activity)> _months = [];

    /// <summary>Of two predictions for a month, the first holds.</summary>
    public void Add(DataLine line, int day, SolarActivity activity) =>
        _months.TryAdd(day, (line, activity with { IsMonthly = true }));

    public void Fill(DailyTable<SolarActivity> days)
    {
        var lastDaily = days.LastDay;
        foreach (var (first, (line, activity)) in _months)
        {
            var date = CalendarTime.DateOf(first);
            var next = first - date.Day + 1 + DateTime.DaysInMonth(date.Year, date.Month);
            var from = first - lastDaily <= LongestLead + 1 ? lastDaily.GetValueOrDefault() + 1 : first;
            for (var day = from; day < next; day++)
            {
                if (!days.Has(day))
                    days.Add(line, day, activity);
            }
        }
    }
}
