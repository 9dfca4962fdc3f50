using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads the Bulletin A columns, measured and predicted, of an IERS finals2000A file.</summary>
internal static partial class FinalsFile
{
    private const string Expected = "date, MJD, I or P, x and y of the pole with their errors, I or P, UT1-UTC";

    public static DailyTable<OrientationParameters> Parse(string name, string text)
    {
        var table = new DailyTable<OrientationParameters>(name, "Earth-orientation");
        foreach (var line in DataLine.Of(name, text))
        {
            if (Dated().Match(line.Text) is not { Success: true } dated)
            {
                if (!table.IsEmpty && !line.StartsWith("#"))
                    throw line.Refuse($"expected a finals2000A row: {Expected}");
            }
            else if (dated.Length < line.Text.Length) // The file ends with dates that have no prediction yet.
            {
                var day = Day(line, dated);
                table.Add(line, day, Parameters(line, line.Text[dated.Length..], day));
            }
        }

        return table.IsEmpty
            ? throw new InputException(name, 0, $"this is not an IERS finals2000A or C04 file: no row has {Expected}")
            : table;
    }

    private static int Day(DataLine line, Match dated)
    {
        var day = line.Whole(dated.Groups["mjd"].Value, "MJD");
        var date = CalendarTime.DateOf(day);
        var written = line.Whole(string.Concat(dated.Groups["date"].Value.Where(char.IsAsciiDigit)), "date");
        var padded = date.Year % 100 * 10000 + date.Month * 100 + date.Day;
        return written == padded || written == line.Whole($"{date.Year % 100}{date.Month}{date.Day}", "date")
            ? day
            : throw line.Refuse($"{day} is {CalendarTime.FormatDay(day)}, which is not the row's date", "MJD");
    }

    private static OrientationParameters Parameters(DataLine line, string values, int day)
    {
        // Columns are fixed, so a minus sign may touch what stands before it.
        var fields = (line with { Text = Touching().Replace(values, " ").ToUpperInvariant() }).Fields();
        if (fields is not ["I" or "P", var x, _, var y, _, "I" or "P", var ut1, _, ..])
            throw line.Refuse($"expected a finals2000A row: {Expected}");
        return OrientationParameters.Read(line, day, x, y, ut1);
    }

    [GeneratedRegex(@"^(?<date>[0-9][0-9\s]{1,6}[0-9])\s+(?<mjd>[0-9]{5})\.0+(?=\s|$)")]
    private static partial Regex Dated();

    [GeneratedRegex("(?<=[0-9IPip])(?=-)")]
    private static partial Regex Touching();
}
