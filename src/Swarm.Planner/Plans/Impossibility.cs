using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Proofs that the certificate would fail all burns, at any times, that end within the tolerance of the targets.
/// </summary>
internal static class Impossibility
{
    // The proofs are linear. This share is left for what is not, beside a share for the distance covered.
    private const double Doubt = 0.02;

    /// <summary>
    /// Whether the thruster is too weak. For any prices λ on the final constants, thrust of a adds at most
    /// a·∫|Bᵀλ|dt to their value. So a demand that is worth more cannot be met.
    /// </summary>
    public static bool IsOutOfReach(TwoPointSolution ideal)
    {
        var (transfer, model) = (ideal.Transfer, ideal.Transfer.Model);
        var (bus, track, tolerance) = (transfer.Vehicle.Bus, model.Track, model.Problem.TargetTolerance);
        var acceleration = bus.Thruster.MaxThrust / bus.Mass;
        var demand = transfer.Vehicle.Target!.Value - transfer.Arrival(new Vec3[transfer.Instants]);
        var toEnd = model.Linear.ToConstants(track.End).Transposed;
        var doubt = Doubt + 10 * Trimming.Size(demand) / track.Frame(0).SemiMajorAxis;
        return double.IsFinite(acceleration)
            && Enumerable.Range(0, Matrix6.Size).Select(IntegrationConstants.Unit).Append(ideal.Prices).Any(Proves);

        bool Proves(IntegrationConstants prices)
        {
            var onZ = toEnd * prices;
            var worth = Enumerable.Range(0, track.End + 1)
                .Select(s => model.Linear.Impulse(s).TransposeTimes(onZ).Norm).ToArray();
            // An interval's thrust may be given all at once, at its best moment.
            var ends = transfer.Effects.Samples.Append(track.End).ToArray();
            var most = ends.Zip(
                ends[1..], (from, to) => worth[from..(to + 1)].Max() * (track.Time(to) - track.Time(from)));
            var forgiven = tolerance * Enumerable.Range(0, Matrix6.Size).Sum(j => Math.Abs(prices[j]));
            return Math.Abs(prices.Dot(demand)) - forgiven > (1 + doubt) * acceleration * most.Sum();
        }
    }

    /// <summary>
    /// Whether two end arcs meet wherever, within the tolerance, the targets among them are put. What β has for
    /// tumbling is only a bound, and proves nothing.
    /// </summary>
    public static bool AlwaysMeet(PlanningModel model, Arc first, Arc second)
    {
        if (first.IsFixed && second.IsFixed)
        {
            var search = new LeastApproach(model, Measure.Margin, new(Certifier.Resolution, 1e-3));
            search.Show(first, second);
            return search.Describe() is { } least
                && least.Margin + 2 * least.Beta.Numerical + least.Beta.Tumbling < 0;
        }

        var (track, plane) = (model.Track, model.Safety.Plane);
        var play = (first.IsFixed || second.IsFixed ? 1 : 2) * (1 + Doubt) * model.Problem.TargetTolerance;
        var fromEnd = model.Linear.FromConstants(track.End);
        // Distance is convex, so the box of tolerance is furthest at a corner.
        var corners = Enumerable.Range(0, 1 << Matrix6.Size).Select(corner => fromEnd * IntegrationConstants.From(
            [.. Enumerable.Range(0, Matrix6.Size).Select(j => (corner >> j & 1) == 0 ? play : -play)])).ToArray();
        for (var s = Math.Max(first.From, second.From); s < track.Last && double.IsFinite(play); s++)
        {
            var pair = new ArcPair(model, first, second, s);
            var least = model.Clearance + first.TrackingMargin + second.TrackingMargin;
            var (offset, numerical) = (pair.Offset(new(0)), pair.Required - least);
            var standoff = pair.At(new(0));
            var upTo = (first.Tumble ?? second.Tumble) is null ? standoff.Margin + numerical : offset.Norm - least;
            if (upTo >= 0)
                continue;
            var moves = Array.ConvertAll(corners, z => plane.Project(pair.Axes.Of(model.Linear.Position(s, z))));
            var best = Math.Min(upTo + moves.Max(move => move.Norm), moves.Max(move => (offset + move).Norm) - least);
            if (best + numerical < 0)
                return true;
        }

        return false;
    }
}
