using System.Globalization;

namespace Swarm.Dynamics;

/// <summary>One row of an ICGEM file whose share of a coefficient depends on the date.</summary>
/// <param name="Kind">gfct, trnd or dot, acos, or asin.</param>
/// <param name="From">The modified Julian date from which time counts, and in format 2.0 the row holds.</param>
/// <param name="Until">When it ceases to hold. Null in format 1.0.</param>
/// <param name="Period">In years.</param>
internal sealed record VaryingTerm(
    string Kind, int Degree, int Order, double C, double S, double From, double? Until, double Period)
{
    public double Factor(double date)
    {
        var years = (date - From) / 365.25;
        return Kind switch
        {
            "gfct" => 1,
            "acos" => Math.Cos(Math.Tau * years / Period),
            "asin" => Math.Sin(Math.Tau * years / Period),
            _ => years,
        };
    }

    /// <summary>The modified Julian date of yyyymmdd or yyyymmdd.hhmm. Null for any other field.</summary>
    public static double? Date(string field)
    {
        var parts = field.Split('.', 2);
        var time = parts is [_, var digits] ? digits.PadRight(4, '0') : "0000";
        return DateOnly.TryParseExact(parts[0], "yyyyMMdd", CultureInfo.InvariantCulture, default, out var day)
            && int.TryParse(time[..4], NumberStyles.None, CultureInfo.InvariantCulture, out var clock)
                ? CalendarTime.DayOf(day) + (clock / 100 * 60 + clock % 100) / 1440.0
                : null;
    }
}
