using static Swarm.Dynamics.Wgs72;

namespace Swarm.Dynamics;

/// <summary>
/// The theory behind two-line elements: Hoots and Roehrich, Spacetrack Report 3 (1980), as revised by Vallado,
/// Crawford, Hujsak and Kelso, AIAA 2006-6753. Symbols follow those papers.
/// </summary>
internal sealed class Sgp4
{
    private const double DeepSpacePeriod = 225;

    private readonly DataLine _line;
    private readonly MeanElements _start, _rates;
    private readonly Sgp4Drag _drag;
    private readonly LunisolarTerms? _lunisolar;
    private readonly Resonance? _resonance;

    public Sgp4(ElementSet set)
    {
        (_line, _start) = (set.Line, set.Elements with { MeanMotion = BrouwerMeanMotion(set.Elements) });
        var (n, e, theta) = (_start.MeanMotion, _start.Eccentricity, Math.Cos(_start.Inclination));
        double beta = Math.Sqrt(1 - e * e), p = SemiMajorAxis(n) * beta * beta, t2 = theta * theta, t4 = t2 * t2;
        var first = 1.5 * J2 * n / (p * p);
        double second = first * J2 / (2 * p * p), fourth = -15.0 / 32 * J4 * n / Math.Pow(p, 4);
        _rates = new()
        {
            Node = theta * (-first + second / 2 * (4 - 19 * t2) + 2 * fourth * (3 - 7 * t2)),
            Perigee = first / 2 * (5 * t2 - 1) + second / 16 * (7 - 114 * t2 + 395 * t4)
                + fourth * (3 - 36 * t2 + 49 * t4),
            Anomaly = n + beta * (first / 2 * (3 * t2 - 1) + second / 16 * (13 - 78 * t2 + 137 * t4)),
        };
        var isDeep = Math.Tau / n >= DeepSpacePeriod;
        _drag = new(_start, set.DragTerm, -first * theta, isDeep);
        if (!isDeep)
            return;
        var utc = set.Epoch.ToCalendar(TimeScale.Utc);
        var days = utc.Day - EarthAttitude.Origin + (utc.Second + utc.Fraction) / CalendarTime.SecondsPerDay;
        _lunisolar = new(_start, days);
        _resonance = Resonance.Of(_start, _rates, _lunisolar.Rates, CelestialFrames.MeanSiderealAngle(days));
    }

    /// <summary>The state in TEME, in m and m/s.</summary>
    /// <exception cref="InputException">The theory breaks down before then.</exception>
    public InertialState After(double minutes)
    {
        var mean = _start.Plus(minutes, _rates).Plus(minutes * minutes, new() { Node = _drag.NodeTerm });
        if (_lunisolar is not null)
            mean = mean.Plus(minutes, _lunisolar.Rates);
        mean = _drag.Applied(_resonance?.Applied(mean, minutes) ?? mean, minutes);
        if (!(mean.MeanMotion > 0 && mean.Eccentricity is >= -0.001 and < 1))
            throw Breakdown();
        mean = mean with { Eccentricity = Math.Max(mean.Eccentricity, 1e-6) };
        var perturbed = _lunisolar?.WithPeriodics(mean, minutes) ?? mean;
        var state = Osculating(perturbed);
        return perturbed.Eccentricity is >= 0 and <= 1 && state.Position.Norm >= Radius ? state : throw Breakdown();
    }

    private InputException Breakdown() =>
        _line.Refuse("by that epoch these elements have decayed, or left SGP4's range");

    private static double BrouwerMeanMotion(in MeanElements kozai)
    {
        var (theta, e) = (Math.Cos(kozai.Inclination), kozai.Eccentricity);
        var bulge = 0.75 * J2 * (3 * theta * theta - 1) / Math.Pow(1 - e * e, 1.5);
        var a1 = SemiMajorAxis(kozai.MeanMotion);
        var delta = bulge / (a1 * a1);
        var a0 = a1 * (1 - delta / 3 - delta * delta - 134.0 / 81 * delta * delta * delta);
        return kozai.MeanMotion / (1 + bulge / (a0 * a0));
    }

    // J3's long-period terms, Kepler's equation, and J2's short-period terms.
    private InertialState Osculating(in MeanElements mean)
    {
        var (n, e, (sinI, theta)) = (mean.MeanMotion, mean.Eccentricity, Math.SinCos(mean.Inclination));
        var a = SemiMajorAxis(n);
        var pear = -J3 / J2 * sinI / (2 * a * (1 - e * e));
        double ex = e * Math.Cos(mean.Perigee), ey = e * Math.Sin(mean.Perigee) + pear;
        var latitude = mean.Anomaly + mean.Perigee + pear / 2 * ex * (3 + 5 * theta) / Math.Max(1 + theta, 1.5e-12);
        var (eccentricity, perigee) = (double.Hypot(ex, ey), Math.Atan2(ey, ex));
        if (!(eccentricity < 1))
            throw Breakdown();

        var anomaly = Anomaly.TrueFromMean(latitude - perigee, eccentricity);
        double beta = Math.Sqrt(1 - eccentricity * eccentricity), p = a * beta * beta, u = anomaly + perigee;
        var r = p / (1 + eccentricity * Math.Cos(anomaly));
        var (sin2U, cos2U) = Math.SinCos(2 * u);
        double k = J2 / (2 * p), kk = k / p, tilt = 3 * theta * theta - 1, across = sinI * sinI;
        var radius = r * (1 - 1.5 * kk * beta * tilt) + k / 2 * across * cos2U;
        var climb = RootMu * eccentricity * Math.Sin(anomaly) / Math.Sqrt(p) - n * k * across * sin2U;
        var around = RootMu * Math.Sqrt(p) / r + n * k * (across * cos2U + 1.5 * tilt);
        var axes = Matrix3.AboutZ(u - kk / 4 * (7 * theta * theta - 1) * sin2U)
            * Matrix3.AboutX(mean.Inclination + 1.5 * kk * theta * sinI * cos2U)
            * Matrix3.AboutZ(mean.Node + 1.5 * kk * theta * sin2U);
        return new(Radius * radius * axes.X, Radius / 60 * (climb * axes.X + around * axes.Y));
    }
}
