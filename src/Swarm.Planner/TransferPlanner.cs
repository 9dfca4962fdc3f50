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
        var cheapest = new Fleet(new(assignment.Unconstrained()), effort);
        var bound = cheapest.Ideals.Sum(ideal => ideal?.Bound ?? 0);
        PlanResult? result = null;
        for (var deal = 0; deal < MostDeals && assignment.Cheapest() is { } dealt; deal++)
        {
            var isCheapest = dealt.Vehicles.Select(v => v.Target).SequenceEqual(cheapest.Model.Problem.Vehicles.Select(v => v.Target));
            var next = PlanWithFixedTargets(isCheapest ? cheapest : new(new(dealt), effort));
            bound = Math.Min(bound, next.LowerBound);
            if (next.Status is PlanStatus.Safe or PlanStatus.CollisionFreeOnly)
                return next with { LowerBound = bound };
            result = result?.Status == PlanStatus.NotFound ? result : next;
            if (next.Blamed is [var blamed, ..])
                assignment.Exclude(dealt, blamed);
            else
                break;
        }

        // If no deal avoids a conflict of end arcs, the cheapest shows one.
        return (result ?? PlanWithFixedTargets(cheapest)) with { LowerBound = bound };
    }

    private static PlanResult PlanWithFixedTargets(Fleet fleet)
    {
        var (problem, vehicles) = (fleet.Model.Problem, fleet.Model.Problem.Vehicles);
        if ((Refusal.OutOfReach(fleet) ?? Refusal.EndArcsMeet(fleet)) is { } impossible)
            return new PlanAssembly(fleet, new Route?[vehicles.Count]).Result(impossible);

        var routes = Spread.Map(vehicles.Count, v => fleet.Transfers[v]?.WarmRoute());
        var buffer = 4 * Certifier.Resolution + 2e-4 * fleet.Model.Clearance;
        for (var retry = 0; ; retry++)
        {
            var (traffic, failed) = SwarmSearch.Run(fleet, routes, buffer);
            var plan = new PlanAssembly(fleet, routes = traffic.Routes);
            var certificate = plan.Certificate;
            if (failed.Count > 0)
                return plan.Result(Refusal.NotFound(problem, [.. failed.Select(v => vehicles[v].Name)], certificate));
            if (certificate.Safe)
                return plan.Result(null);
            if (problem.Safety.Method == SafetyMethod.CollisionOnly)
                return plan.Result(Refusal.NotPassivelySafe(certificate));
            if (retry == MostRetries)
            {
                string[] pair = [certificate.Tightest!.First.Vehicle, certificate.Tightest.Second.Vehicle];
                return plan.Result(Refusal.NotFound(problem, certificate.Offenders is [] ? pair : certificate.Offenders, certificate));
            }

            buffer = 1.5 * (buffer - certificate.Margin);
        }
    }
}
