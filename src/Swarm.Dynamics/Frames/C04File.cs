using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads the IERS C04 series: 14 C04, and 20 C04, which has a column for the hour.</summary>
internal static partial class C04File
{
    public static bool Recognises(string name, string text) =>
        DataLine.Of(name, text).Take(100).Any(line => Row().IsMatch(line.Text));

    /// <returns>The rows, and the share of each day at which they hold.</returns>
    public static (DailyTable<OrientationParameters> Table, double TimeOfDay) Parse(string name, string text)
    {
        var table = new DailyTable<OrientationParameters>(name, "Earth-orientation");
        double? timeOfDay = null;
        foreach (var line in DataLine.Of(name, text))
        {
            if (Row().Match(line.Text) is not { Success: true, Groups: var row })
            {
                if (timeOfDay is not null && !line.StartsWith("#"))
                    throw line.Refuse("expected a C04 row: date, MJD, x and y of the pole, UT1-UTC and more");
                continue;
            }

            var mjd = line.Real(row["mjd"].Value, "MJD");
            var (day, date) = ((int)mjd, CalendarTime.DateOf((int)mjd));
            if ((date.Year, date.Month, date.Day) != (Whole("year"), Whole("month"), Whole("day")))
                throw line.Refuse($"{day} is {CalendarTime.FormatDay(day)}, which is not the row's date", "MJD");
            if ((timeOfDay ??= mjd - day) != mjd - day)
                throw line.Refuse("every row must be for the same time of day", "MJD");
            if (date.Year < CalendarTime.FirstYear)
                continue;
            var (x, y, ut1) = (row["x"].Value, row["y"].Value, row["ut1"].Value);
            table.Add(line, day, OrientationParameters.Read(line, day, x, y, ut1));

            int Whole(string field) => line.Whole(row[field].Value, field);
        }

        return table.IsEmpty
            ? throw new InputException(name, 0, $"the file has no row from {CalendarTime.FirstYear} on")
            : (table, timeOfDay ?? 0);
    }

    // A field must follow UT1-UTC, or a row that is cut short would pass.
    [GeneratedRegex("""
        ^(?<year>[0-9]{4}) \s+ (?<month>[0-9]{1,2}) \s+ (?<day>[0-9]{1,2}) \s+ ([0-9]{1,2} \s+)?
        (?<mjd>[0-9]{5}(\.[0-9]*)?) \s+ (?<x>\S+) \s+ (?<y>\S+) \s+ (?<ut1>\S+) \s+ \S
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Row();
}
