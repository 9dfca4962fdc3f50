namespace Swarm.Planner;

/// <summary>Finds burns that bring a swarm to its targets and keep it passively safe.</summary>
internal static class TransferPlanner
{
    // How often the search goes on with a wider buffer when the certificate fails what the optimiser thought clear.
    private const int MostRetries = 4;

    private const int MostDeals = 4;

    /// <summary>The same problem always gives the same plan, in whatever order it lists its vehicles.</summary>
    public static PlanResult Plan(PlanningProblem problem)
    {
        var ordered = problem with { Vehicles = InCanonicalOrder(problem.Vehicles) };
        var effort = new Effort();
        var result = problem.FreeAssignment && problem.Vehicles.Count(vehicle => vehicle.Target is not null) > 1
            ? PlanWithFreeTargets(ordered, effort)
            : PlanWithFixedTargets(new(new(ordered), effort));

        var place = problem.Vehicles.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        var arcs = result.Certificate.Arcs.OrderBy(arc => place[arc.Closest.First.Vehicle]);
        return result with
        {
            Vehicles = [.. result.Vehicles.OrderBy(vehicle => place[vehicle.Name])],
            Certificate = result.Certificate with { Arcs = [.. arcs] },
        };
    }

    // From the inside out, since the innermost have the least room.
    private static Vehicle[] InCanonicalOrder(IReadOnlyList<Vehicle> vehicles)
    {
        var order = vehicles.OrderBy(vehicle => vehicle.Estimate.Constants.Dot(vehicle.Estimate.Constants));
        foreach (var index in Enumerable.Range(0, 6))
            order = order.ThenBy(vehicle => vehicle.Estimate.Constants[index]);
        return [.. order.ThenBy(vehicle => vehicle.Name, StringComparer.Ordinal)];
    }

    private static PlanResult PlanWithFreeTargets(PlanningProblem problem, Effort effort)
    {
        var assignment = new TargetAssignment(new(problem));
        PlanResult? first = null, unsolved = null;
        for (var deal = 0; deal < MostDeals && assignment.Cheapest() is { } dealt; deal++)
        {
            var fleet = new Fleet(new(dealt), effort);
            var result = PlanWithFixedTargets(fleet);
            first ??= result;
            if (result.IsFlyable)
                return result with { LowerBound = Math.Min(first.LowerBound, result.LowerBound) };
            unsolved ??= result.Status == PlanStatus.NotFound ? result : null;

            // The conflicts of end arcs that are left are the same in every deal.
            var isHopeless = result.Status == PlanStatus.Impossible && Refusal.OutOfReach(fleet) is null;
            if (isHopeless || result.Blamed is not [var blamed, ..])
                return result;
            assignment.Exclude(dealt, blamed);
        }

        // If every deal has a conflict of end arcs, the cheapest shows one. Thrust that falls short in some deals
        // proves nothing while there are others.
        first ??= PlanWithFixedTargets(new(new(assignment.Unconstrained()), effort));
        return unsolved ?? (first.Status == PlanStatus.Impossible && assignment.Cheapest() is not null
            ? first with { Status = PlanStatus.NotFound }
            : first);
    }

    private static PlanResult PlanWithFixedTargets(Fleet fleet)
    {
        var (problem, vehicles) = (fleet.Model.Problem, fleet.Model.Problem.Vehicles);
        if ((Refusal.OutOfReach(fleet) ?? Refusal.EndArcsMeet(fleet)) is { } impossible)
            return new PlanAssembly(fleet, new Route?[vehicles.Count]).Result(impossible);

        var routes = Spread.Map(vehicles.Count, v => fleet.Transfers[v]?.WarmRoute());
        var buffer = Buffer(fleet);
        for (var retry = 0; ; retry++)
        {
            var (traffic, failed) = SwarmSearch.Run(fleet, routes, buffer);
            var plan = new PlanAssembly(fleet, routes = traffic.Routes);
            var certificate = plan.Certificate;
            if (failed.Count > 0)
                return plan.Result(Refusal.NotFound(fleet, [.. failed.Select(v => vehicles[v].Name)], certificate));
            if (certificate.Safe)
                return plan.Result(null);
            if (problem.Safety.Method == SafetyMethod.CollisionOnly)
                return plan.Result(Refusal.NotPassivelySafe(certificate));
            if (retry == MostRetries)
                return plan.Result(Refusal.NotFound(fleet, certificate.Offenders, certificate));
            buffer = 1.5 * (buffer - certificate.Margin);
        }
    }

    // The margin that the optimiser keeps. Two honest models of the same perturbations differ a little, so where
    // nothing else covers that and the end arcs leave room, it keeps a cushion for whoever checks the plan.
    private static double Buffer(Fleet fleet)
    {
        var (model, least) = (fleet.Model, 3 * Certifier.Resolution);
        var isExposed = model.Problem.Planner.Dynamics != PlannerDynamics.TwoBody && model.Safety.Sigma == 0;
        var cushion = (isExposed ? 5e-3 : 5e-4) * model.Safety.Separation;
        var room = EndArcs.Conflicts(model, fleet.EndArcs, below: 2 * cushion).Select(conflict => conflict.Least);
        return Math.Max(least, room.Append(2 * cushion).Min() / 2);
    }
}
