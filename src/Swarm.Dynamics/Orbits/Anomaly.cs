namespace Swarm.Dynamics;

/// <summary>Conversions between the anomalies of an ellipse, in radians. Whole revolutions are kept.</summary>
internal static class Anomaly
{
    public static double TrueFromMean(double mean, double e) => TrueFromEccentric(EccentricFromMean(mean, e), e);

    public static double MeanFromTrue(double trueAnomaly, double e)
    {
        var eccentric = EccentricFromTrue(trueAnomaly, e);
        return eccentric - e * Math.Sin(eccentric);
    }

    public static double TrueFromEccentric(double eccentric, double e) => HalfAngleShift(eccentric, e);

    public static double EccentricFromTrue(double trueAnomaly, double e) => HalfAngleShift(trueAnomaly, -e);

    public static double EccentricFromMean(double mean, double e) => EccentricStep(mean, e, 0);

    /// <summary>
    /// The change x of eccentric anomaly from E₀ while the mean anomaly changes by <paramref name="meanStep"/>:
    /// the root of x − e·cos E₀·sin x + e·sin E₀·(1 − cos x) = ΔM. This form needs no perigee, so holds at e = 0.
    /// </summary>
    public static double EccentricStep(double meanStep, double eCos, double eSin)
    {
        // The left side rises, and strays from x + e·sin E₀ by at most e, which brackets the root.
        var e = Math.Sqrt(eCos * eCos + eSin * eSin);
        var x = meanStep - eSin;
        double low = x - e, high = x + e;
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var (sin, cos) = Math.SinCos(x);
            var excess = x - eCos * sin + eSin * (1 - cos) - meanStep;
            var step = excess / (1 - eCos * cos + eSin * sin);
            if (Math.Abs(step) < 1e-9)
                return x - step;
            (low, high) = excess > 0 ? (low, x) : (x, high);
            x = x - step >= low && x - step <= high ? x - step : (low + high) / 2;
        }

        // Bisection alone would have closed the bracket, so only an angle that has lost its digits gets here.
        return double.IsFinite(x) && high - low > 1e-9 * (1 + Math.Abs(x))
            ? throw new ArithmeticException("Kepler's equation did not converge.")
            : x;
    }

    /// <summary>The same angle in [0, 2π).</summary>
    public static double Wrap(double angle)
    {
        var wrapped = angle - Math.Tau * Math.Floor(angle / Math.Tau);
        return wrapped is >= 0 and < Math.Tau || double.IsNaN(wrapped) ? wrapped : 0;
    }

    // ν = E + 2·atan(β sin E / (1 − β cos E)) with β = e / (1 + η) has no branch cut; −e inverts it.
    private static double HalfAngleShift(double angle, double e)
    {
        var beta = e / (1 + Math.Sqrt(1 - e * e));
        var (sin, cos) = Math.SinCos(angle);
        return angle + 2 * Math.Atan(beta * sin / (1 - beta * cos));
    }
}
