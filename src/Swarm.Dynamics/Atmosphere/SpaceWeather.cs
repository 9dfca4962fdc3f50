namespace Swarm.Dynamics;

/// <summary>The indices that drive the atmosphere during one day.</summary>
/// <param name="F107">The 10.7 cm radio flux observed the day before, in solar flux units.</param>
/// <param name="Average">Its mean over the 81 days about this one.</param>
/// <param name="Ap">The daily geomagnetic index.</param>
internal readonly record struct SolarActivity(double F107, double Average, double Ap)
{
    public const double MinFlux = 50;

    /// <summary>A day's reading above this was taken during a flare, and says nothing of the heating.</summary>
    public const double MaxFlux = 400;

    /// <summary>The model breaks down not far above this mean flux.</summary>
    public const double MaxAverage = 300;

    public const double MaxAp = 400;

    /// <summary>Whether it is a prediction for a whole month.</summary>
    public bool IsMonthly { get; init; }
}

/// <summary>Solar and geomagnetic activity over time: constant, or day by day from a file.</summary>
internal sealed record SpaceWeather
{
    private readonly SolarActivity _constant;

    // Each row holds the flux of its own day.
    private readonly DailyTable<SolarActivity>? _table;

    private SpaceWeather(SolarActivity constant, DailyTable<SolarActivity>? table) =>
        (_constant, _table) = (constant, table);

    public static SpaceWeather Moderate { get; } = Fixed(150, 150, 15);

    public static SpaceWeather Fixed(double f107, double average, double ap) => new(new(f107, average, ap), null);

    /// <summary>Reads the text of a CelesTrak space-weather file, in columns or as CSV.</summary>
    /// <exception cref="InputException">The text is not such a file.</exception>
    public static SpaceWeather Parse(string name, string text) => new(default, CelesTrakFile.Parse(name, text));

    /// <summary>Why the data cannot serve this span, or null if they can.</summary>
    /// <remarks>The atmosphere's day turns with UT1, up to a second from UTC, and needs the day before too.</remarks>
    public string? Gap(Epoch from, Epoch to) =>
        _table?.Gap((from - 1).ToCalendar(TimeScale.Utc).Day - 1, (to + 1).ToCalendar(TimeScale.Utc).Day);

    /// <summary>A warning if a span that has no gap rests on monthly predictions; else null.</summary>
    public string? Caveat(Epoch from, Epoch to)
    {
        var (first, last) = (from.ToCalendar(TimeScale.Utc).Day, to.ToCalendar(TimeScale.Utc).Day);
        return Enumerable.Range(first, last - first + 1).Select(On).FirstOrDefault(day => day.IsMonthly) is
        { IsMonthly: true, Ap: var ap }
            ? FormattableString.Invariant($"the scenario lies among monthly predictions, and Ap is taken as {ap}; ")
                + "the real density may differ by a factor of two or more"
            : null;
    }

    /// <summary>The indices of a modified Julian day.</summary>
    /// <exception cref="InputException">The file does not cover the day.</exception>
    public SolarActivity On(int day)
    {
        if (_table is null)
            return _constant;
        var (today, flux) = (_table[day], _table[day - 1].F107);
        return today with { F107 = flux > SolarActivity.MaxFlux ? today.Average : flux };
    }
}
