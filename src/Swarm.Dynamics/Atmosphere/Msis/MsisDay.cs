using static Swarm.Dynamics.MsisWave;

namespace Swarm.Dynamics;

/// <summary>
/// Turns the coefficient tables of NRLMSISE-00 into the expansions of one day. Every small whole number below is a
/// place in a table p, counted from 0; a pair is a Legendre degree and the place of its coefficient.
/// </summary>
/// <param name="storm">If given, it takes the place of the daily Ap.</param>
internal sealed class MsisDay(int dayOfYear, SolarActivity activity, ApHistory? storm = null)
{
    // The model was fitted with these rounded radians per day, hour, second and degree.
    public const double PerDay = 1.72142e-2;
    public const double PerHour = 0.2618;
    public const double PerSecond = 7.2722e-5;
    public const double PerDegree = 1.74533e-2;

    private static readonly Dictionary<string, double[]> Tables = BuiltInData.Tables("nrlmsise00.txt");

    /// <summary>The mean solar flux, less its reference value.</summary>
    public double MeanFlux => activity.Average - 150;

    /// <summary>+1 in northern winter, −1 in northern summer.</summary>
    public double Season => Annual(Tables["exospheric temperature"][13]);

    /// <summary>A quantity of the thermosphere: its table's correction to the mean, and its expansion.</summary>
    public (double Scale, MsisExpansion Variation) Upper(string quantity)
    {
        var p = Tables[quantity];
        var g = new MsisExpansion.Builder(p);
        var excess = activity.F107 - activity.Average;
        var flux = p[19] * excess + p[20] * excess * excess;
        var season = Annual(p[13]);

        g.Add(flux + p[19] * p[59] * excess * MeanFlux + p[29] * MeanFlux * MeanFlux + p[30]);
        g.Zonal(MeanFlux, (2, 14));
        g.Zonal((1 + p[47] * MeanFlux + flux) * season, (1, 9), (3, 10));

        var tide = 1 + p[49] * MeanFlux + flux;
        AddShared(g, p, tide);
        g.Cos(Diurnal, 1, tide, (5, 27));
        g.Sin(Diurnal, 1, tide, (5, 28));
        g.Cos(Terdiurnal, 3, tide * season, (4, 94), (6, 48));
        g.Sin(Terdiurnal, 3, tide * season, (4, 93), (6, 46));

        var standing = 1 + p[80] * MeanFlux;
        g.Cos(Longitude, 1, standing, (1, 103), (2, 64), (3, 104), (4, 65), (5, 105), (6, 66));
        g.Sin(Longitude, 1, standing, (1, 106), (2, 90), (3, 107), (4, 91), (5, 108), (6, 92));
        g.Cos(Longitude, 1, standing * season, (1, 109), (3, 110), (5, 111));
        g.Sin(Longitude, 1, standing * season, (1, 112), (3, 113), (5, 114));

        // Universal time enters times (1 + a·sin φ)(1 + b·sin φ).
        var (a, b, daily) = (p[95], p[119] * season, 1 + p[81] * MeanFlux);
        g.Peaked(UniversalTime, PerSecond * p[71], 0, daily, (1, 68), (3, 69), (5, 70));
        g.Peaked(TimeBySine, PerSecond * p[71], 0, daily * (a + b), (1, 68), (3, 69), (5, 70));
        g.Peaked(TimeBySquaredSine, PerSecond * p[71], 0, daily * a * b, (1, 68), (3, 69), (5, 70));
        g.Peaked(Mixed, PerSecond * p[79], 2, 1 + p[137] * MeanFlux, (3, 76), (5, 77), (7, 78));

        if (storm is null)
            AddDailyAp(g, p, Disturbance(p), season);
        else
            AddApHistory(g, p, Disturbance(p), season);
        return (p[0], g.Build());
    }

    /// <summary>A temperature or gradient below the thermosphere, which has a shorter expansion.</summary>
    public (double Scale, MsisExpansion Variation) Lower(string quantity)
    {
        var p = Tables[quantity];
        var g = new MsisExpansion.Builder(p);
        AddShared(g, p, tide: 1);
        g.Zonal(1, (3, 14), (5, 59));
        g.Zonal(Annual(p[31]), (2, 47), (4, 29));
        g.Zonal(Semiannual(p[17]), (4, 30));
        g.Zonal(Annual(p[13]), (1, 9), (3, 10), (5, 20));

        var disturbance = Disturbance(Tables["base temperature"]);
        g.Zonal(disturbance, storm is null ? [(0, 32), (2, 45)] : [(0, 50), (2, 96)]);

        foreach (var (wave, size) in (ReadOnlySpan<(MsisWave, double)>)
        [
            (Longitude, 1 + p[83] * Annual(p[84]) + p[87] * Semiannual(p[88])),
            (LongitudeBySine, p[80] * Annual(p[81]) + p[85] * Semiannual(p[86])),
        ])
        {
            g.Cos(wave, 1, size, (1, 74), (2, 64), (3, 75), (4, 65), (5, 76), (6, 66));
            g.Sin(wave, 1, size, (1, 77), (2, 90), (3, 78), (4, 91), (5, 79), (6, 92));
        }

        return (p[0], g.Build());
    }

    // The terms of latitude, season and tide that both kinds of expansion have.
    private void AddShared(MsisExpansion.Builder g, double[] p, double tide)
    {
        g.Add(p[21] * MeanFlux + p[18] * Annual(p[31]));
        g.Zonal(1, (1, 26), (2, 1), (4, 2), (6, 22));
        g.Zonal(Semiannual(p[17]), (0, 15), (2, 16));
        g.Zonal(Semiannual(p[38]), (1, 37));

        var seasonal = tide * Annual(p[13]);
        g.Cos(Diurnal, 1, tide, (1, 3), (3, 4));
        g.Sin(Diurnal, 1, tide, (1, 6), (3, 7));
        g.Cos(Diurnal, 1, seasonal, (2, 11));
        g.Sin(Diurnal, 1, seasonal, (2, 12));
        g.Cos(Semidiurnal, 2, tide, (2, 5), (4, 41));
        g.Sin(Semidiurnal, 2, tide, (2, 8), (4, 42));
        g.Cos(Semidiurnal, 2, seasonal, (3, 23), (5, 35));
        g.Sin(Semidiurnal, 2, seasonal, (3, 33), (5, 36));
        g.Cos(Terdiurnal, 3, tide, (3, 40));
        g.Sin(Terdiurnal, 3, tide, (3, 39));
    }

    private static void AddDailyAp(MsisExpansion.Builder g, double[] p, double size, double season)
    {
        g.Zonal(size, (0, 32), (2, 45), (4, 34));
        g.Zonal(size * season, (1, 100), (3, 101), (5, 102));
        g.Peaked(Diurnal, PerHour * p[124], 1, size, (1, 121), (3, 122), (5, 123));
        g.Peaked(Longitude, PerDegree * p[63], 1, size, (2, 60), (4, 61), (6, 62));
        g.Peaked(LongitudeBySine, PerDegree * p[63], 1, size * p[120], (2, 60), (4, 61), (6, 62));
        g.Peaked(Longitude, PerDegree * p[118], 1, size * season, (1, 115), (3, 116), (5, 117));
        g.Peaked(UniversalTime, PerSecond * p[75], 0, size, (1, 83), (3, 84), (5, 85));
    }

    private static void AddApHistory(MsisExpansion.Builder g, double[] p, double size, double season)
    {
        g.Zonal(size, (0, 50), (2, 96), (4, 54));
        g.Zonal(size * season, (1, 125), (3, 126), (5, 127));
        g.Peaked(Diurnal, PerHour * p[131], 1, size, (1, 128), (3, 129), (5, 130));
        g.Peaked(Longitude, PerDegree * p[97], 1, size, (2, 52), (4, 98), (6, 67));
        g.Peaked(LongitudeBySine, PerDegree * p[97], 1, size * p[132], (2, 52), (4, 98), (6, 67));
        g.Peaked(Longitude, PerDegree * p[136], 1, size * season, (1, 133), (3, 134), (5, 135));
        g.Peaked(UniversalTime, PerSecond * p[58], 0, size, (1, 55), (3, 56), (5, 57));
    }

    // The strength of geomagnetic heating: zero at Ap = 4, and growing more slowly in a storm.
    private double Disturbance(double[] p)
    {
        static double Saturate(double ap, double rate, double slope) =>
            ap - 4 + (slope - 1) * (ap - 4 + (Math.Exp(-rate * (ap - 4)) - 1) / rate);

        if (storm is null)
            return Saturate(activity.Ap, p[43], p[44]);
        if (p[51] == 0)
            return 0;

        // Each three hours of the past count less by this factor. The last two entries stand for eight each.
        var fade = Math.Exp(-10800 * Math.Abs(p[51]) / (1 + p[138] * (45 - Math.Abs(storm.LatitudeDegrees))));
        var sum = 0.0;
        for (var age = 0; age < 20; age++)
            sum += Math.Pow(fade, age) * Saturate(storm.Ap[age < 4 ? age : age < 12 ? 4 : 5], p[24], p[25]);
        return sum / (1 + (1 - Math.Pow(fade, 19)) / (1 - fade) * Math.Sqrt(fade));
    }

    private double Annual(double peakDay) => Math.Cos(PerDay * (dayOfYear - peakDay));

    private double Semiannual(double peakDay) => Math.Cos(2 * PerDay * (dayOfYear - peakDay));
}

/// <summary>The recent course of a geomagnetic storm, as felt at one latitude.</summary>
/// <param name="Ap">Now, and 3, 6 and 9 hours ago; then the means from 12 to 33 and from 36 to 57 hours ago.</param>
internal sealed record ApHistory(IReadOnlyList<double> Ap, double LatitudeDegrees);
