using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Shares out the surplus margin of a plan among the vehicles that track it.</summary>
/// <remarks>
/// Two steered vehicles take half of their pair's surplus each, and one that faces a passive vehicle takes it all.
/// Every instant is given an arc of its own, burn or not, because by then fixes have shown how the last burn went.
/// </remarks>
internal static class Allowances
{
    private static readonly Tolerance Tolerance = new(0.02, 0.04);

    /// <returns>One for each open burn instant.</returns>
    public static double[] Of(
        PlanningModel model, int vehicle, IReadOnlyList<Burn> burns, ArcFan[] fans, Neighbours near)
    {
        var (track, instants) = (model.Track, model.Problem.BurnTimes);
        var allowances = new double[instants.Count];
        if (!fans[vehicle].IsSteered)
            return allowances;

        var committed = model.Problem.Vehicles[vehicle].Committed;
        var free = committed.Select(burn => burn.End).Append(model.Problem.Vehicles[vehicle].Estimate.Time).Max();
        Burn[] padded =
        [
            .. instants.Where(time => time >= free - ReferenceTrack.SameInstant)
                .Select(time => burns.FirstOrDefault(burn => burn.Time == time, new(time, Vec3.Zero))),
        ];
        var (skipped, others) = (instants.Count - padded.Length, near.Of(vehicle));
        var fan = ArcTracer.Trace(model, vehicle, padded);
        foreach (var arcs in fan.Arcs.Where(arc => arc.BurnsMade > committed.Count).GroupBy(arc => arc.BurnsMade))
        {
            var surplus = arcs.Min(arc => Surplus(model, arc, fans, others));
            allowances[skipped + arcs.Key - committed.Count - 1] = Math.Max(0, model.TrackingMargin + surplus);
        }

        return allowances;
    }

    private static double Surplus(PlanningModel model, Arc arc, ArcFan[] fans, (float Gap, int Vehicle)[] others)
    {
        LeastApproach halved = new(model, Measure.Margin, Tolerance), whole = new(model, Measure.Margin, Tolerance);
        foreach (var (gap, other) in others)
        {
            if ((gap - model.Clearance) / 2 > Math.Max(0, Math.Min(halved.Bound / 2, whole.Bound)))
                break;
            (fans[other].IsSteered ? halved : whole).Show(arc, fans[other], (_, _) => true);
        }

        // The search's tolerance must not eat into the ν that the certificate has already granted.
        return Math.Min(Granted(halved) / 2, Granted(whole));

        static double Granted(LeastApproach search) => search.Least >= 0 ? Math.Max(0, search.Bound) : search.Bound;
    }
}
