namespace Swarm.Planner;

/// <summary>Finds burns that bring a swarm to its targets and keep it passively safe.</summary>
internal static class TransferPlanner
{
    // How often the search goes on with a wider buffer when the certificate fails what the optimiser thought clear.
    private const int MostRetries = 4;

    private const int MostAssignments = 4;

    // How often a plan is aimed again when its exact arcs end further than this share of the tolerance from its fast
    // ones, as strong drag makes them.
    private const int MostAims = 3;
    private const double AimShare = 0.1;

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
        for (var attempt = 0; attempt < MostAssignments && assignment.Cheapest() is { } assigned; attempt++)
        {
            var result = PlanWithFixedTargets(new(new(assigned), effort));
            first ??= result;
            if (result.IsFlyable)
                return result with { LowerBound = Math.Min(first.LowerBound, result.LowerBound) };
            // The conflicts of end arcs that are left are the same in every assignment.
            if (result.EndArcsMeet)
                return result;
            unsolved ??= result.Status == PlanStatus.NotFound ? result : null;
            if (result.Blamed is not [var blamed, ..])
                break;
            assignment.Exclude(assigned, blamed);
        }

        // If every assignment has a conflict of end arcs, the cheapest shows one.
        if (first is null)
        {
            var result = PlanWithFixedTargets(new(new(assignment.Unconstrained()), effort));
            return result.IsFlyable || result.EndArcsMeet ? result : result with { Status = PlanStatus.NotFound };
        }

        // Thrust that falls short in some assignments proves nothing while there are others.
        return unsolved ?? (assignment.IsExhausted ? first : first with { Status = PlanStatus.NotFound });
    }

    private static PlanResult PlanWithFixedTargets(Fleet fleet)
    {
        if (Refusal.OutOfReach(fleet) is { } stranded)
            return Unplanned(fleet, stranded);
        var conflicts = EndArcs.Conflicts(fleet.Model, fleet.EndArcs);
        if (conflicts is [var worst, ..])
        {
            return Refining.Finer(fleet.Model, worst.Describe(), worst.Least) is { } finer
                ? PlanWithFixedTargets(new(new(finer), fleet.Effort))
                : Unplanned(fleet, Refusal.EndArcsMeet(fleet, conflicts, (a, b) => IsInEveryPlan(fleet, a, b)));
        }

        var result = Search(fleet);
        var (tightest, margin) = (result.Certificate.Tightest, result.Certificate.Margin);
        if (fleet.Model.Problem.InFlight || Refining.Finer(fleet.Model, tightest, margin) is not { } refined)
            return result;
        // Safe burns need only better figures. Others may have failed for want of the room that refining makes.
        if (!result.Safe)
            return PlanWithFixedTargets(new(new(refined), fleet.Effort));
        var sharper = Certificate.Check(refined, [.. result.Vehicles.Select(vehicle => vehicle.Burns)]);
        return sharper.Safe ? result with { Certificate = sharper } : result;
    }

    private static PlanResult Unplanned(Fleet fleet, Refusal refusal) =>
        new PlanAssembly(fleet, new Route?[fleet.EndArcs.Length]).Result(refusal);

    // With free assignment, a spacecraft whose initial orbit meets a target may be the one to take it, unless that
    // target meets another's initial orbit too.
    private static bool IsInEveryPlan(Fleet fleet, Arc a, Arc b)
    {
        var (model, (present, target)) = (fleet.Model, a.IsFixed ? (a, b) : (b, a));
        if (!model.Problem.FreeAssignment || a.IsFixed == b.IsFixed || fleet.Transfers[present.Vehicle] is null)
            return true;
        return fleet.EndArcs.SelectMany(fan => fan.Arcs)
            .Where(other => other.IsFixed && other.Vehicle != present.Vehicle)
            .Any(other => Impossibility.AlwaysMeet(model, other, target));
    }

    private static PlanResult Search(Fleet fleet, int aim = 0)
    {
        var (problem, vehicles) = (fleet.Model.Problem, fleet.Model.Problem.Vehicles);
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
                return AimedAgain(fleet, plan, aim) ?? plan.Result(null);
            if (problem.Safety.Method == SafetyMethod.CollisionOnly)
                return plan.Result(Refusal.NotPassivelySafe(certificate));
            if (retry == MostRetries)
                return plan.Result(Refusal.NotFound(fleet, certificate.Offenders, certificate));
            buffer = 1.5 * (buffer - certificate.Margin);
        }
    }

    private static PlanResult? AimedAgain(Fleet fleet, PlanAssembly plan, int aim)
    {
        var problem = fleet.Model.Problem;
        if (problem.InFlight || aim == MostAims)
            return null;
        var errors = plan.ArrivalErrors();
        if (errors.Max(error => Trimming.Size(error)) <= AimShare * problem.TargetTolerance)
            return null;
        var vehicles = problem.Vehicles.Select((vehicle, v) =>
            vehicle with { ArrivalBias = vehicle.ArrivalBias + errors[v], WarmStart = plan.BurnsOf(v) });
        var corrected = new Fleet(new(problem with { Vehicles = [.. vehicles] }), fleet.Effort);
        return Search(corrected, aim + 1) is { Safe: true } result ? result : null;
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
