using System.Globalization;

using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>An instant, whatever time scale names it, kept to far below a nanosecond.</summary>
internal readonly partial record struct Epoch
{
    private const int SecondsPerDay = CalendarTime.SecondsPerDay;
    private const int DayOf2000 = 51544;
    private const double TtMinusTai = 32.184;
    private const int TaiMinusGps = 19;

    // TAI since 2000-01-01T00:00:00 TAI. One double would resolve only 0.1 µs, which is a millimetre of flight.
    private readonly long _seconds;
    private readonly double _fraction;

    private Epoch(long seconds, double fraction)
    {
        var whole = Math.Floor(fraction);
        var rest = fraction - whole;
        (_seconds, _fraction) = rest < 1 ? (seconds + (long)whole, rest) : (seconds + (long)whole + 1, 0);
    }

    /// <summary>2000-01-01T12:00:00 TT.</summary>
    public static Epoch J2000 { get; } = From(new CalendarTime(DayOf2000, SecondsPerDay / 2, 0), TimeScale.Tt);

    /// <summary>Julian centuries of TT since J2000.</summary>
    public double Centuries => (this - J2000) / (36525.0 * SecondsPerDay);

    public static Epoch operator +(Epoch epoch, double seconds)
    {
        var whole = Math.Truncate(seconds);
        return new(epoch._seconds + (long)whole, epoch._fraction + (seconds - whole));
    }

    public static Epoch operator -(Epoch epoch, double seconds) => epoch + -seconds;

    /// <summary>Elapsed seconds, leap seconds included.</summary>
    public static double operator -(Epoch a, Epoch b) => a._seconds - b._seconds + (a._fraction - b._fraction);

    /// <summary>Reads an ISO 8601 date followed by UTC (or Z, or an offset from it), TAI, GPS or TT.</summary>
    /// <exception cref="FormatException">The message gives the cause.</exception>
    public static Epoch Parse(string text)
    {
        text = text.Trim();
        if (WithOffset().Match(text) is { Success: true } local)
            return FromLocal(local.Groups);
        var end = text.Length;
        while (end > 0 && char.IsAsciiLetter(text[end - 1]))
            end--;
        if (text.EndsWith("UT1", StringComparison.OrdinalIgnoreCase))
            end = text.Length - 3;

        var time = ParseCalendar(text[..end]);
        var name = text[end..];
        return From(time, name is "Z" or "z" ? TimeScale.Utc : TimeScales.Find(name) ?? throw new FormatException(
            $"{(name == "" ? "the time scale is missing" : $"the time scale {name} is not supported")}; " +
            "end the date with UTC, TAI, GPS or TT"));
    }

    /// <summary>Reads an ISO 8601 date whose time scale is given apart from it.</summary>
    /// <exception cref="FormatException">The message gives the cause.</exception>
    public static Epoch Parse(string text, TimeScale scale) => From(ParseCalendar(text), scale);

    /// <exception cref="FormatException">The time is 23:59:60 where the scale has no leap second.</exception>
    public static Epoch From(CalendarTime time, TimeScale scale)
    {
        if (time.Second >= SecondsPerDay && !(scale == TimeScale.Utc && LeapSeconds.Ends(time.Day)))
            throw new FormatException($"{CalendarTime.FormatDay(time.Day)} has no leap second in {scale.Name()}");
        var reading = new Epoch((long)(time.Day - DayOf2000) * SecondsPerDay + time.Second, time.Fraction);
        return scale == TimeScale.Utc ? reading + LeapSeconds.Offset(time.Day) : reading - AheadOfTai(scale);
    }

    public CalendarTime ToCalendar(TimeScale scale)
    {
        var reading = this + AheadOfTai(scale);
        var day = DayOf2000 + (int)Math.Floor((double)reading._seconds / SecondsPerDay);
        var second = (int)(reading._seconds - (long)(day - DayOf2000) * SecondsPerDay);
        if (scale != TimeScale.Utc)
            return new(day, second, reading._fraction);
        return second >= LeapSeconds.Offset(day)
            ? new(day, second - LeapSeconds.Offset(day), reading._fraction)
            : new(day - 1, second + SecondsPerDay - LeapSeconds.Offset(day - 1), reading._fraction);
    }

    /// <summary>The date to the nanosecond, without the scale's name, and with no fewer decimals than asked.</summary>
    public string ToIso(TimeScale scale, int leastDecimals = 0)
    {
        // Half a nanosecond is added before the calendar is read, so that rounding carries through a leap second.
        var time = (this + 0.5e-9).ToCalendar(scale);
        var minutes = Math.Min(time.Second / 60, 24 * 60 - 1);
        var decimals = ((long)(time.Fraction * 1e9)).ToString("D9", CultureInfo.InvariantCulture)
            .TrimEnd('0').PadRight(leastDecimals, '0');
        return $"{CalendarTime.FormatDay(time.Day)}T{minutes / 60:00}:{minutes % 60:00}:" +
            $"{time.Second - 60 * minutes:00}{(decimals == "" ? "" : ".")}{decimals}";
    }

    /// <summary>The date and the scale's name, as <see cref="Parse(string)"/> reads them.</summary>
    public string ToString(TimeScale scale) => $"{ToIso(scale)} {scale.Name()}";

    public override string ToString() => ToString(TimeScale.Utc);

    private static Epoch FromLocal(GroupCollection parts)
    {
        int Field(string name) => int.Parse($"0{parts[name].Value}", CultureInfo.InvariantCulture);
        if (Field("hours") > 14 || Field("minutes") > 59)
            throw new FormatException("an offset from UTC is at most 14:00");
        var ahead = (parts["sign"].Value == "+" ? 60 : -60) * (60 * Field("hours") + Field("minutes"));
        var local = ParseCalendar(parts["local"].Value);
        if (ahead == 0)
            return From(local, TimeScale.Utc);
        var days = (int)Math.Floor((double)(local.Second - ahead) / SecondsPerDay);
        return From(new(local.Day + days, local.Second - ahead - days * SecondsPerDay, local.Fraction), TimeScale.Utc);
    }

    [GeneratedRegex(
        @"^(?<local>.*:[0-9.,]+)\s*(UTC)?(?<sign>[-+−])(?<hours>[0-9]{2})(:?(?<minutes>[0-9]{2}))?(\s*UTC)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WithOffset();

    // Dates pasted from a document often come with typographic dashes.
    private static CalendarTime ParseCalendar(string text) =>
        CalendarTime.Parse(string.Concat(text.Trim().Select(c => c is (>= '‐' and <= '–') or '−' ? '-' : c)));

    private static double AheadOfTai(TimeScale scale) => scale switch
    {
        TimeScale.Tt => TtMinusTai,
        TimeScale.Gps => -TaiMinusGps,
        _ => 0,
    };
}
