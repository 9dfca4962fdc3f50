using static System.FormattableString;

namespace Swarm.Planner;

/// <summary>Changes of one key that clear the end arcs of each other. Each is tried before it is offered.</summary>
internal static class Remedies
{
    /// <param name="worst">The least margin between end arcs.</param>
    public static string ForEndArcs(PlanningModel model, Approach worst)
    {
        var offered = model.Problem.InFlight
            ? []
            : Candidates(model, worst).Where(remedy => Clears(remedy.Problem)).Select(remedy => remedy.Words).ToList();
        return offered.Count == 0
            ? ""
            : $" These orbits would also be clear of each other with {string.Join(", or with ", offered)}.";
    }

    private static IEnumerable<(string Words, PlanningProblem Problem)> Candidates(PlanningModel model, Approach worst)
    {
        var (problem, safety) = (model.Problem, model.Safety);
        if (!problem.FreeAssignment && problem.Vehicles.Count(vehicle => vehicle.Target is not null) > 1
            && new TargetAssignment(model).Cheapest() is { } assigned)
        {
            yield return ("transfer.assignment = free", assigned);
        }

        if (!safety.FirstBurnAssumed)
            yield return ("safety.first-burn = assumed", With(safety with { FirstBurnAssumed = true }));
        if (Math.Floor(10 * (safety.Separation + 1.02 * worst.Margin - 0.02)) / 10 is > 0 and var metres)
            yield return (Invariant($"safety.separation = {metres} m"), With(safety with { Separation = metres }));
        var sigma = Enumerable.Range(2, 10).Select(halves => halves / 2.0).Reverse()
            .Where(q => q < safety.Sigma && worst.Beta.Random > -worst.Margin)
            .FirstOrDefault(q => Clears(With(safety with { Sigma = q })));
        if (sigma > 0)
            yield return (Invariant($"safety.sigma = {sigma}"), With(safety with { Sigma = sigma }));
        var shorter = Enumerable.Range(1, 4).Select(halvings => Math.Floor(safety.Horizon / (1 << halvings)))
            .Where(seconds => seconds >= problem.Period / 2 && problem.End + seconds < worst.Time)
            .FirstOrDefault(seconds => Clears(With(safety with { Horizon = seconds })));
        if (shorter > 0)
            yield return (Invariant($"safety.horizon = {shorter} s"), With(safety with { Horizon = shorter }));

        PlanningProblem With(SafetySettings changed) => problem with { Safety = changed };
    }

    private static bool Clears(PlanningProblem problem)
    {
        var model = new PlanningModel(problem);
        var fans = Spread.Map(problem.Vehicles.Count, v => EndArcs.Of(
            model,
            v,
            problem.Vehicles[v] is { IsSteered: true } vehicle
                ? new(model, v, new(model, vehicle.Bus.Thruster.Mode))
                : null));
        return EndArcs.Conflicts(model, fans).Count == 0;
    }
}
