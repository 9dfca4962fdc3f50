namespace Swarm.Dynamics;

/// <summary>The instants at which a transfer may burn.</summary>
internal static class BurnGrid
{
    // A last interval shorter than this share of the spacing is merged into the one before it.
    private const double ShortestShare = 1e-3;

    /// <summary>
    /// Seconds from the reference's instant, <paramref name="spacing"/> radians of Keplerian true anomaly apart,
    /// from 0 to <paramref name="duration"/> with both ends included. The last interval may be shorter.
    /// </summary>
    public static double[] Times(InertialState reference, double duration, double spacing)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(duration);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(spacing);
        if (duration == 0)
            return [0];

        var orbit = KeplerianElements.From(reference);
        double e = orbit.Eccentricity, start = orbit.MeanAnomaly, n = orbit.MeanMotion;
        var swept = Anomaly.TrueFromMean(start + n * duration, e) - orbit.TrueAnomaly;
        var intervals = Math.Max(1, (int)Math.Ceiling(swept / spacing - ShortestShare));
        var times = new double[intervals + 1];
        for (var i = 1; i < intervals; i++)
            times[i] = (Anomaly.MeanFromTrue(orbit.TrueAnomaly + i * spacing, e) - start) / n;
        times[intervals] = duration;
        return times;
    }
}
