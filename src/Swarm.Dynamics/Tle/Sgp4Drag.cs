using static Swarm.Dynamics.Wgs72;

namespace Swarm.Dynamics;

/// <summary>SGP4's secular drag, from a density that falls as ((q₀ − s)/(r − s))⁴.</summary>
internal sealed class Sgp4Drag
{
    private const double Kilometre = 1000 / Radius;

    private readonly MeanElements _start;
    private readonly double _eta, _eccentricityRate, _eccentricitySwing, _perigeeRate, _anomalySwing;

    // Coefficients of t, t², and so on: of 1 − √(a/a₀), and of the mean longitude over n₀.
    private readonly double[] _shrinking, _gaining;

    /// <param name="nodeRate">From J2, to first order.</param>
    public Sgp4Drag(in MeanElements start, double bStar, double nodeRate, bool isDeepSpace)
    {
        _start = start;
        var (n, e, (sinI, theta)) = (start.MeanMotion, start.Eccentricity, Math.SinCos(start.Inclination));
        var a = SemiMajorAxis(n);
        var perigeeHeight = (a * (1 - e) - 1) / Kilometre;
        var floor = Math.Clamp(perigeeHeight - 78, 20, 78);
        double s = 1 + floor * Kilometre, xi = 1 / (a - s), eta = _eta = a * e * xi;
        double h2 = eta * eta, eh = e * eta, psi2 = Math.Abs(1 - h2), tilt = 3 * theta * theta - 1;
        var density = bStar * Math.Pow((120 - floor) * Kilometre * xi, 4);
        var scale = density / Math.Pow(psi2, 3.5);

        var c1 = scale * n
            * (a * (1 + 1.5 * h2 + eh * (4 + h2)) + 0.375 * J2 * xi / psi2 * tilt * (8 + 3 * h2 * (8 + h2)));
        var oblate = -3 * tilt * (1 - 2 * eh + h2 * (1.5 - eh / 2))
            + 0.75 * sinI * sinI * (2 * h2 - eh * (1 + h2)) * Math.Cos(2 * start.Perigee);
        _eccentricityRate = 2 * n * scale * a * (1 - e * e)
            * (eta * (2 + h2 / 2) + e * (0.5 + 2 * h2) - J2 * xi / (a * psi2) * oblate);
        NodeTerm = 3.5 * (1 - e * e) * nodeRate * c1;
        (_shrinking, _gaining) = ([c1], [0, 1.5 * c1]);
        if (isDeepSpace || perigeeHeight < 220)
            return;

        _eccentricitySwing = 2 * scale * a * (1 - e * e) * (1 + 2.75 * (h2 + eh) + eh * h2);
        if (e > 1e-4)
        {
            _perigeeRate = -2 * density * xi * J3 / J2 * n * sinI / e * Math.Cos(start.Perigee);
            _anomalySwing = -2.0 / 3 * density / eh;
        }

        double cc = c1 * c1, d2 = 4 * a * xi * cc, d3 = d2 * xi * c1 * (17 * a + s) / 3;
        var d4 = d2 * a * xi * xi * cc * (221 * a + 31 * s) / 6;
        _shrinking = [c1, d2, d3, d4];
        _gaining =
        [
            0, 1.5 * c1, d2 + 2 * cc, (3 * d3 + c1 * (12 * d2 + 10 * cc)) / 4,
            (3 * d4 + 12 * c1 * d3 + 6 * d2 * d2 + 15 * cc * (2 * d2 + cc)) / 5,
        ];
    }

    /// <summary>What the node gains per square minute. A resonance feels it, so it is added first.</summary>
    public double NodeTerm { get; }

    /// <param name="mean">The elements after t minutes, with no drag but the node's.</param>
    public MeanElements Applied(in MeanElements mean, double t)
    {
        var turn = _perigeeRate * t + _anomalySwing * (Swing(mean.Anomaly) - Swing(_start.Anomaly));
        var swing = _eccentricitySwing * (Math.Sin(mean.Anomaly + turn) - Math.Sin(_start.Anomaly));
        return new(
            mean.MeanMotion / Math.Pow(Math.Abs(1 - Series(_shrinking)), 3),
            mean.Eccentricity - _eccentricityRate * t - swing,
            mean.Inclination,
            mean.Node,
            mean.Perigee - turn,
            mean.Anomaly + turn + _start.MeanMotion * Series(_gaining));

        double Swing(double anomaly) => Math.Pow(1 + _eta * Math.Cos(anomaly), 3);
        double Series(double[] terms) => terms.Select((term, k) => term * Math.Pow(t, k + 1)).Sum();
    }
}
