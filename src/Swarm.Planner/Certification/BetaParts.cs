using Swarm.Dynamics;
using static System.FormattableString;

namespace Swarm.Planner;

/// <summary>
/// What β is made of at one moment of two arcs, in metres. The three random parts are at q sigma, and add in
/// quadrature. The others add to their sum.
/// </summary>
/// <param name="Estimation">From navigation, the last burns, and the initial and ballistic errors.</param>
/// <param name="Density">From the air, acting on unequal spacecraft.</param>
/// <param name="Drift">What bounded perturbations cost.</param>
/// <param name="Numerical">For what lies between samples. Finer samples shrink it.</param>
internal readonly record struct BetaParts(
    double Fixed,
    double Tracking,
    double Estimation,
    double ProcessNoise,
    double Density,
    double Drift,
    double Tumbling,
    double Numerical)
{
    public double Random => Math.Sqrt(Estimation * Estimation + ProcessNoise * ProcessNoise + Density * Density);

    public double Total => Fixed + Tracking + Random + Drift + Tumbling + Numerical;

    public static BetaParts Of(PlanningModel model, Arc first, Arc second, int interval, in Moment moment)
    {
        var pair = new ArcPair(model, first, second, interval);
        var (standoff, share, q) = (pair.At(moment), moment.Share, model.Safety.Sigma);
        var g = standoff.Direction;
        var common = Variance(Air, g);
        var noise = Variance(Noise, pair.Axes.Inverse.Of(g));
        var tracking = first.TrackingMargin + second.TrackingMargin;
        // An ellipsoid is passed along its own best normal, across which less than the whole separation counts.
        var rest = standoff.Separation - standoff.Margin - pair.Required - pair.DriftPenalty(g, share);
        var random = (first.Tumble ?? second.Tumble) is null ? rest : q * standoff.Spread;
        var scale = standoff.Spread > 0 ? random / standoff.Spread : q;
        var bows = (first.Tumble?[interval].Bow ?? 0) + (second.Tumble?[interval].Bow ?? 0);
        return new(
            model.Safety.Margin,
            tracking,
            scale * Math.Sqrt(Math.Max(0, standoff.Spread * standoff.Spread - common - noise)),
            scale * Math.Sqrt(noise),
            scale * Math.Sqrt(common),
            pair.DriftPenalty(g, share),
            rest - random + bows,
            pair.Required - model.Clearance - tracking - bows);

        double Variance(Func<int, PositionCovariance> at, Vec3 along) =>
            double.Lerp(at(interval).Along(along), at(interval + 1).Along(along), share);

        PositionCovariance Air(int s) =>
            (((first.Errors?.Common?[s] ?? default) - (second.Errors?.Common?[s] ?? default)) with { Chief = default })
                .Covariance;

        PositionCovariance Noise(int s) =>
            (first.Errors, second.Errors) is ({ } a, { } b) && model.Uncertainty!.HasChief
                ? (a.LastFix < b.LastFix ? a : b).Noise[s]
                : (first.Errors?.Noise[s] ?? default) + (second.Errors?.Noise[s] ?? default);
    }

    /// <summary>The parts that count, largest first, with the keys that set them. Empty if there are none.</summary>
    public string InWords()
    {
        (double Metres, string Cause)[] parts =
        [
            (Density, "unequal drag in uncertain air (bus.area, bus.mass)"),
            (Estimation, "navigation, burn and ballistic errors "
                + "(bus.navigation, bus.thruster, bus.ballistic-error, initial-error)"),
            (ProcessNoise, "unmodelled forces (planner.process-noise)"),
            (Tracking, "tracking (tracking.bound)"),
            (Fixed, "safety.margin"),
            (Drift, "bounded drift (safety.drift)"),
            (Tumbling, "tumbling (bus.tumbling-area)"),
            (Numerical, "numerical allowance"),
        ];
        var listed = parts.Where(part => part.Metres >= 0.005).OrderByDescending(part => part.Metres)
            .Select(part => Invariant($"{part.Metres:F2} m for {part.Cause}")).ToList();
        var note = parts[..3].Count(part => part.Metres >= 0.005) > 1 ? " Random errors add in quadrature." : "";
        return listed.Count == 0 ? "" : Invariant($"β is {Total:F2} m there: {string.Join("; ", listed)}.{note} ");
    }
}
