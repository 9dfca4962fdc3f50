namespace Swarm.Dynamics;

/// <summary>Where the pole stands on the crust, in radians, and UT1 − TAI in seconds.</summary>
internal readonly record struct OrientationParameters(double PoleX, double PoleY, double Ut1MinusTai)
{
    /// <summary>From the fields of an IERS row: the pole in arcseconds, and UT1 − UTC in seconds.</summary>
    public static OrientationParameters Read(DataLine line, int day, string x, string y, string ut1) => new(
        CelestialFrames.Arcsecond * line.Real(x, "pole x", -2, 2),
        CelestialFrames.Arcsecond * line.Real(y, "pole y", -2, 2),
        line.Real(ut1, "UT1-UTC", -1, 1) - LeapSeconds.Offset(day));
}

/// <summary>The part of the Earth's rotation that cannot be predicted: polar motion and UT1.</summary>
internal sealed class EarthOrientation
{
    private readonly DailyTable<OrientationParameters>? _table;

    // The share of its day at which a row holds.
    private readonly double _timeOfDay;

    private EarthOrientation((DailyTable<OrientationParameters>? Table, double TimeOfDay) rows) =>
        (_table, _timeOfDay) = rows;

    /// <summary>No polar motion, and UT1 equal to UTC.</summary>
    public static EarthOrientation None { get; } = new((null, 0));

    /// <summary>Reads the text of an IERS finals2000A or C04 file.</summary>
    /// <exception cref="InputException">The text is not such a file.</exception>
    public static EarthOrientation Parse(string name, string text) =>
        new(C04File.Recognises(name, text) ? C04File.Parse(name, text) : (FinalsFile.Parse(name, text), 0));

    /// <summary>Why the data cannot serve this span, or null if they can.</summary>
    public string? Gap(Epoch from, Epoch to) => _table?.Gap((int)UtcDate(from), (int)Math.Ceiling(UtcDate(to)));

    /// <summary>Interpolates between rows. UT1 − TAI, unlike UT1 − UTC, is smooth at a leap second.</summary>
    /// <exception cref="InputException">The file does not cover the instant.</exception>
    public OrientationParameters At(Epoch epoch)
    {
        var date = UtcDate(epoch);
        var day = (int)date;
        if (_table is null)
            return new(0, 0, -LeapSeconds.Offset(epoch.ToCalendar(TimeScale.Utc).Day));

        // The ephemeris looks up to one of its intervals past a span that was checked, and so past the last row.
        var nearest = (int)Math.Round(date);
        var isNearRow = Math.Abs(date - nearest) * CalendarTime.SecondsPerDay <= Ephemeris.Interval + 1;
        if (isNearRow && !(_table.Has(day) && _table.Has(day + 1)))
            return _table[nearest];

        var (a, b, s) = (_table[day], _table[day + 1], date - day);
        return new(double.Lerp(a.PoleX, b.PoleX, s), double.Lerp(a.PoleY, b.PoleY, s),
            double.Lerp(a.Ut1MinusTai, b.Ut1MinusTai, s));
    }

    private double UtcDate(Epoch epoch)
    {
        var time = epoch.ToCalendar(TimeScale.Utc);
        return time.Day + Math.Min(1, (time.Second + time.Fraction) / CalendarTime.SecondsPerDay) - _timeOfDay;
    }
}
