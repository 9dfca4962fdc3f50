namespace Swarm.Dynamics;

/// <summary>
/// SGP4's tesseral resonance of 24-hour orbits and eccentric 12-hour orbits. It integrates the mean motion and the
/// resonant longitude L = M + j·ω + k·(Ω − θ) in steps of half a day.
/// </summary>
internal sealed class Resonance
{
    private const double Step = 720, EarthRate = 4.37526908801129966e-3;

    private readonly MeanElements _start;
    private readonly Term[] _terms;
    private readonly double _siderealAngle, _perigeeRate, _drift;
    private readonly int _j, _k;

    private Resonance(
        in MeanElements start, in MeanElements zonal, in MeanElements lunisolar, double siderealAngle, bool isDaily)
    {
        (_start, _siderealAngle, _perigeeRate) = (start, siderealAngle, zonal.Perigee);
        (_j, _k, _terms) = isDaily ? (1, 1, Daily(start)) : (0, 2, HalfDaily(start));
        _drift = Longitude(zonal.Plus(1, lunisolar), EarthRate) - start.MeanMotion;
    }

    /// <summary>Null for an orbit that does not resonate.</summary>
    public static Resonance? Of(
        in MeanElements start, in MeanElements zonalRates, in MeanElements lunisolarRates, double siderealAngle)
    {
        var isDaily = start.MeanMotion is > 0.0034906585 and < 0.0052359877;
        return isDaily || start is { MeanMotion: >= 8.26e-3 and <= 9.24e-3, Eccentricity: >= 0.5 }
            ? new(start, zonalRates, lunisolarRates, siderealAngle, isDaily)
            : null;
    }

    public MeanElements Applied(in MeanElements mean, double minutes)
    {
        var (longitude, n) = (Longitude(_start, _siderealAngle), _start.MeanMotion);
        for (double t = 0; t != minutes;)
        {
            var (step, perigee) = (Math.Clamp(minutes - t, -Step, Step), _start.Perigee + _perigeeRate * t);
            double pull = 0, slope = 0;
            foreach (var term in _terms)
            {
                var (sin, cos) = Math.SinCos(term.OfPerigee * perigee + term.OfLongitude * longitude - term.Phase);
                (pull, slope) = (pull + term.Size * sin, slope + term.OfLongitude * term.Size * cos);
            }

            var rate = n + _drift;
            (longitude, n) = (longitude + step * (rate + step * pull / 2), n + step * (pull + step * slope * rate / 2));
            t = Math.Abs(step) < Step ? minutes : t + step;
        }

        var anomaly = mean.Anomaly + longitude - Longitude(mean, _siderealAngle + EarthRate * minutes);
        return mean with { MeanMotion = n, Anomaly = anomaly };
    }

    private double Longitude(in MeanElements of, double earth) => of.Anomaly + _j * of.Perigee + _k * (of.Node - earth);

    // Each size is 3n²/aˡ times a harmonic's strength, Kaula's inclination function and a fit in eccentricity.
    private static Term[] Daily(in MeanElements orbit)
    {
        var (ee, (s, c)) = (orbit.Eccentricity * orbit.Eccentricity, Math.SinCos(orbit.Inclination));
        var (second, third, up) = (Scale(orbit, 2), Scale(orbit, 3), 1 + c);
        return
        [
            new(third * 2.1460748e-6 * (0.9375 * s * s * (1 + 3 * c) - 0.75 * up) * (1 + 2 * ee), 0, 1, 0.13130908),
            new(2 * second * 1.7891679e-6 * 0.75 * up * up * Fit(ee, 1, -2.5, 0.8125), 0, 2, 2 * 2.8843198),
            new(3 * third * 2.2123015e-7 * 1.875 * up * up * up * Fit(ee, 1, -6, 6.60937), 0, 3, 3 * 0.37448087),
        ];
    }

    private static Term[] HalfDaily(in MeanElements orbit)
    {
        var (e, (s, c)) = (orbit.Eccentricity, Math.SinCos(orbit.Inclination));
        var (mild, belowSeven, ss, f220) = (e <= 0.65, e < 0.7, s * s, 0.75 * (1 + c) * (1 + c));
        var g211 = mild ? Fit(e, 3.616, -13.247, 16.29) : Fit(e, -72.099, 331.819, -508.738, 266.724);
        var g310 = mild ? Fit(e, -19.302, 117.39, -228.419, 156.591) : Fit(e, -346.844, 1582.851, -2415.925, 1246.113);
        var g322 = mild
            ? Fit(e, -18.9068, 109.7927, -214.6334, 146.5816)
            : Fit(e, -342.585, 1554.908, -2366.899, 1215.972);
        var g410 = mild
            ? Fit(e, -41.122, 242.694, -471.094, 313.953)
            : Fit(e, -1052.797, 4758.686, -7193.992, 3651.957);
        var g422 = mild
            ? Fit(e, -146.407, 841.88, -1629.014, 1083.435)
            : Fit(e, -3581.69, 16178.11, -24462.77, 12422.52);
        var g520 = mild ? Fit(e, -532.114, 3017.977, -5740.032, 3708.276)
            : e > 0.715 ? Fit(e, -5149.66, 29936.92, -54087.36, 31324.56)
            : Fit(e, 1464.74, -4664.75, 3763.64);
        var g521 = belowSeven
            ? Fit(e, -822.71072, 4568.6173, -8491.4146, 5337.524)
            : Fit(e, -51752.104, 218913.95, -309468.16, 146349.42);
        var g532 = belowSeven
            ? Fit(e, -853.666, 4690.25, -8624.77, 5341.4)
            : Fit(e, -40023.88, 170470.89, -242699.48, 115605.82);
        var g533 = belowSeven
            ? Fit(e, -919.2277, 4988.61, -9064.77, 5542.21)
            : Fit(e, -37995.78, 161616.52, -229838.2, 109377.94);
        var f522 = 9.84375 * s * (ss * Fit(c, 1, -2, -5) + 0.33333333 * Fit(c, -2, 4, 6));
        var f523 = s * (4.92187512 * ss * Fit(c, -2, -4, 10) + 6.56250012 * Fit(c, 1, 2, -3));
        double k22 = Scale(orbit, 2) * 1.7891679e-6, k32 = Scale(orbit, 3) * 3.7393792e-7;
        double k44 = 2 * Scale(orbit, 4) * 7.3636953e-9, k52 = Scale(orbit, 5) * 1.1428639e-7;
        var k54 = 2 * Scale(orbit, 5) * 2.1765803e-9;
        const double G22 = 5.7686396, G32 = 0.95240898, G44 = 1.8014998, G52 = 1.0508330, G54 = 4.4108898;
        return
        [
            new(k22 * f220 * (-0.306 - 0.44 * (e - 0.64)), 2, 1, G22),
            new(k22 * 1.5 * ss * g211, 0, 1, G22),
            new(k32 * 1.875 * s * Fit(c, 1, -2, -3) * g310, 1, 1, G32),
            new(k32 * -1.875 * s * Fit(c, 1, 2, -3) * g322, -1, 1, G32),
            new(k44 * 35 * ss * f220 * g410, 2, 2, G44),
            new(k44 * 39.375 * ss * ss * g422, 0, 2, G44),
            new(k52 * f522 * g520, 1, 1, G52),
            new(k52 * f523 * g532, -1, 1, G52),
            new(k54 * 29.53125 * s * Fit(c, 2, -8, -12, 8, 10) * g521, 1, 2, G54),
            new(k54 * 29.53125 * s * Fit(c, -2, -8, 12, 8, -10) * g533, -1, 2, G54),
        ];
    }

    private static double Scale(in MeanElements orbit, int degree) =>
        3 * orbit.MeanMotion * orbit.MeanMotion / Math.Pow(Wgs72.SemiMajorAxis(orbit.MeanMotion), degree);

    private static double Fit(double x, params double[] coefficients) =>
        coefficients.Select((coefficient, power) => coefficient * Math.Pow(x, power)).Sum();

    private readonly record struct Term(double Size, int OfPerigee, int OfLongitude, double Phase);
}
