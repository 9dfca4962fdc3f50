namespace Swarm.Planner;

/// <summary>The arcs that every plan shares: those that spacecraft are on, and those of their targets.</summary>
internal static class EndArcs
{
    private static readonly Tolerance Tolerance = new(Certifier.Resolution, 1e-3);

    /// <param name="transfer">Null for a passive vehicle.</param>
    public static ArcFan Of(PlanningModel model, int vehicle, Transfer? transfer)
    {
        var coast = ArcTracer.Trace(model, vehicle, []);
        if (transfer is null)
            return coast;
        var mayLeaveAtOnce = model.Safety.Method == SafetyMethod.CollisionOnly
            || (model.Problem.FirstBurnIsCertain && transfer.OpensAtOnce);
        Arc[] arcs = mayLeaveAtOnce ? [] : coast.Arcs;
        if (transfer.Aim is { } aim)
            arcs = [.. arcs, ArcTracer.Arrival(model, vehicle, aim)];
        return arcs.Length > 0 ? new(arcs, isSteered: true) : new([], new(model.Track.Last), IsSteered: true);
    }

    /// <summary>The worst conflict of each pair of vehicles, worst first. No burn can mend any of them.</summary>
    /// <param name="below">The margin under which a pair is listed.</param>
    public static List<LeastApproach> Conflicts(PlanningModel model, ArcFan[] fans, double below = 0)
    {
        List<LeastApproach> conflicts = [];
        foreach (var (first, second) in new Neighbours(fans).Pairs(gap => gap < model.Clearance + below))
        {
            var search = new LeastApproach(model, Measure.Margin, Tolerance, below);
            search.Show(fans[first], fans[second], (a, b) => !(model.Problem.InFlight && a.IsFixed && b.IsFixed));
            if (search.Arcs is not null)
                conflicts.Add(search);
        }

        return [.. conflicts.OrderBy(search => search.Least)];
    }

    public static bool Meet(PlanningModel model, Arc arc, ArcFan fan, double below = 0)
    {
        if (Tube.Gap(arc.Tube, fan.Envelope) >= model.Clearance + below)
            return false;
        var search = new LeastApproach(model, Measure.Margin, Tolerance, below);
        search.Show(arc, fan, (_, _) => true);
        return search.Arcs is not null;
    }
}
