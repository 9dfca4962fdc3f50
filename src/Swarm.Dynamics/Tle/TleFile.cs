using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads two-line element sets, each with or without a line that names its object.</summary>
internal static partial class TleFile
{
    public static bool IsFirstLine(DataLine line) => Opening().IsMatch(line.Text);

    public static IEnumerable<ElementSets> Parse(IReadOnlyList<DataLine> lines)
    {
        var name = "";
        for (var i = 0; i < lines.Count; i++)
        {
            if (IsFirstLine(lines[i]))
            {
                var (first, second) = (lines[i], ++i < lines.Count ? lines[i] : default);
                if (second == default)
                    throw first.Refuse("line 2 of this element set is missing; is the file cut short?");
                yield return Read(name, first, second);
                name = "";
            }
            else if (SecondLine().IsMatch(lines[i].Text))
            {
                throw lines[i].Refuse("line 1 of this element set is missing or damaged");
            }
            else if (!lines[i].StartsWith("#"))
            {
                name = lines[i].StartsWith("0 ") ? lines[i].Text[2..].Trim() : lines[i].Text;
            }
        }
    }

    // Fields are found by their shape and not by column, since mail and web pages squeeze the spaces.
    private static ElementSets Read(string name, DataLine first, DataLine second)
    {
        var (one, two) = (Checked(first, FirstLine(), 1), Checked(second, SecondLine(), 2));
        var id = one["id"].Value.TrimStart('0');
        if (two["id"].Value.TrimStart('0') != id)
            throw second.Refuse("lines 1 and 2 are of different objects");
        if (one["type"].Value == "4")
            throw first.Refuse("these elements are for SGP4-XP, which is not supported");
        var (year, day) = (first.Whole(one["year"].Value, "epoch"), first.Real(one["day"].Value, "epoch", 1, 367));
        var newYear = CalendarTime.DayOf(new(year + (year < 57 ? 2000 : 1900), 1, 1));
        if (year is >= 57 and < CalendarTime.FirstYear - 1900)
            throw first.Refuse($"the year must be {CalendarTime.FirstYear} or later", "epoch");
        var epoch = Epoch.From(new(newYear + (int)day - 1, 0, 0), TimeScale.Utc) + day % 1 * CalendarTime.SecondsPerDay;
        var set = ElementSet.Of(first, epoch, (key, least, most) => key switch
        {
            "BSTAR" => first.Real($"{one["sign"]}0.{one["drag"]}e{one["power"].Value.Trim()}", "B*", least, most),
            "ECCENTRICITY" => second.Real($"0.{two[key]}", key, least, most),
            _ => second.Real(two[key].Value, key, least, most),
        });
        return new(new(name, id), [set]);
    }

    private static GroupCollection Checked(DataLine line, Regex shape, int number)
    {
        if (shape.Match(line.Text) is not { Success: true } match)
            throw line.Refuse($"this is not line {number} of a two-line element set, or it is damaged");
        var sum = line.Text[..^1].Sum(c => char.IsAsciiDigit(c) ? c - '0' : c == '-' ? 1 : 0);
        return line.Text[^1] - '0' == sum % 10
            ? match.Groups
            : throw line.Refuse($"the checksum should be {sum % 10}; the line is damaged or cut short");
    }

    [GeneratedRegex(@"^1\s+[0-9A-Z]{1,5}[UCS]?\s.*[0-9]\.[0-9]{8}")]
    private static partial Regex Opening();

    [GeneratedRegex("""
        ^1 \s+ (?<id>[A-Z]?[0-9]{1,5}) [UCS]? \s+ (\S+ \s+)?? (?<year>[0-9]{2}) (?<day>[0-9\s]{1,3}\.[0-9]{8})
        \s+ [-+]?0?\.[0-9]{8} \s+ [-+]?[0-9]{5}[-+\s][0-9] \s+ (?<sign>[-+]?) (?<drag>[0-9]{5}) (?<power>[-+\s][0-9])
        \s+ ((?<type>[0-9]) \s+)? [0-9]{1,5} $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FirstLine();

    [GeneratedRegex("""
        ^2 \s+ (?<id>[A-Z]?[0-9]{1,5}) \s+ (?<INCLINATION>[0-9.]+) \s+ (?<RA_OF_ASC_NODE>[0-9.]+)
        \s+ (?<ECCENTRICITY>[0-9]{7}) \s+ (?<ARG_OF_PERICENTER>[0-9.]+) \s+ (?<MEAN_ANOMALY>[0-9.]+)
        \s+ (?<MEAN_MOTION>[0-9]{1,2}\.[0-9]{8}) \s* [0-9]{1,6} $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex SecondLine();
}
