using System.Globalization;
using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>What a calendar and a clock show, in whichever time scale.</summary>
/// <param name="Day">The modified Julian day.</param>
/// <param name="Second">Whole seconds since midnight; 86,400 during a leap second.</param>
/// <param name="Fraction">The part of a second, from 0 up to 1.</param>
internal readonly partial record struct CalendarTime(int Day, int Second, double Fraction)
{
    public const int SecondsPerDay = 86400;

    /// <summary>UTC has had whole leap seconds since this year.</summary>
    public const int FirstYear = 1972;

    public const int LastYear = 2199;

    private static readonly int JulianOrigin = new DateOnly(1858, 11, 17).DayNumber;

    public DateOnly Date => DateOf(Day);

    public static DateOnly DateOf(int day) => DateOnly.FromDayNumber(day + JulianOrigin);

    public static int DayOf(DateOnly date) => date.DayNumber - JulianOrigin;

    public static string FormatDay(int day) => DateOf(day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Reads ISO 8601 with a month and day or a day of the year. The time of day may be left out.</summary>
    /// <exception cref="FormatException">The message gives the cause.</exception>
    public static CalendarTime Parse(string text, int firstYear = FirstYear)
    {
        var match = Iso().Match(text);
        if (!match.Success)
        {
            throw new FormatException(DayOrMonthFirst().IsMatch(text)
                ? "the order of day and month is ambiguous; write year-month-day, as in 2024-03-04T00:00:00"
                : "expected an ISO 8601 date such as 2024-03-04T12:00:00 or 2024-064T12:00:00");
        }

        int Field(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var year = Field("year");
        if (year < firstYear || year > LastYear)
            throw new FormatException($"the year must be from {firstYear} to {LastYear}");
        var date = match.Groups["ordinal"].Success
            ? DateOf(year, Field("ordinal"))
            : DateOf(year, Field("month"), Field("day"));

        var (hour, minute, second) = (Field("hour"), Field("minute"), Field("second"));
        if (hour > 23 || minute > 59 || second > ((hour, minute) == (23, 59) ? 60 : 59))
            throw new FormatException($"there is no time of day {hour:00}:{minute:00}:{second:00}");
        var fraction = double.Parse($"0.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture);
        return new(DayOf(date), 3600 * hour + 60 * minute + second, Math.Min(fraction, Math.BitDecrement(1.0)));
    }

    private static DateOnly DateOf(int year, int ordinal) =>
        ordinal >= 1 && ordinal <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? new DateOnly(year, 1, 1).AddDays(ordinal - 1)
            : throw new FormatException($"{year} has no day {ordinal}");

    private static DateOnly DateOf(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : throw new FormatException($"there is no date {year}-{month:00}-{day:00}");

    [GeneratedRegex("""
        ^(?<year>[0-9]{4}) ( [-/] (?<month>[0-9]{1,2}) [-/] (?<day>[0-9]{1,2}) | - (?<ordinal>[0-9]{3}) )
        ( ([Tt]|\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2})
          ( : (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]*))? )? )? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Iso();

    [GeneratedRegex("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}")]
    private static partial Regex DayOrMonthFirst();
}
