namespace Swarm.Planner;

/// <summary>The order in which the ways of finding clear routes for a whole swarm are tried.</summary>
internal static class SwarmSearch
{
    // Up to this many vehicles, convex steps for all at once are cheap, and often find the best plan.
    private const int Few = 4;

    /// <param name="start">Routes to begin with, by vehicle, which need not be clear.</param>
    /// <returns>The swarm, and the vehicles for which no clear route was found.</returns>
    public static (Traffic Traffic, List<int> Failed) Run(Fleet fleet, Route?[] start, double buffer)
    {
        var isWarm = start.Any(route => route is not null);
        var together = isWarm ? null : Together(fleet, fleet.Empty(buffer));
        if (together is not null && Improvement.IsNearIdeal(fleet, together, 0.003))
            return (together, []);

        var traffic = fleet.Empty(buffer);
        Resume(fleet, traffic, start);
        var failed = new Placement(fleet).Complete(traffic);
        if (failed.Count > 0)
        {
            together = isWarm ? Together(fleet, fleet.Empty(buffer)) : together;
            return together is null ? (traffic, failed) : (together, []);
        }

        new Improvement(fleet, traffic).Run();
        return (together?.Cost(fleet.Transfers) < traffic.Cost(fleet.Transfers) ? together : traffic, []);
    }

    // Algorithm 1 as the paper has it: from the two-point solution, for all vehicles at once.
    private static Traffic? Together(Fleet fleet, Traffic traffic)
    {
        var isStacked = fleet.Model.Problem.Planner.Cost == CostKind.Stacked;
        if (fleet.Steered.Length == 0 || fleet.Steered.Length > (isStacked ? 2 * Few : Few))
            return null;
        var program = fleet.Program(traffic, fleet.Steered);
        var anyInstant = fleet.Model.Problem.BurnTimes.Count;
        var attempt = program.Judge([.. fleet.Steered.Select(fleet.Ideal)]);
        if (!attempt.IsClear && (attempt = program.Repair(attempt, 0.15, anyInstant, 40)).IsClear)
            attempt = program.Polish(attempt, anyInstant, 40);
        for (var i = 0; i < fleet.Steered.Length; i++)
            traffic.Set(fleet.Steered[i], attempt.Routes[i]);
        return attempt.IsClear ? traffic : null;
    }

    // Keeps the routes that are clear or can be nudged clear. Estimates move a little, and so do a safe plan's arcs.
    private static void Resume(Fleet fleet, Traffic traffic, Route?[] start)
    {
        int[] resumed = [.. fleet.Steered.Where(v => start[v] is not null)];
        foreach (var vehicle in resumed)
            traffic.Set(vehicle, start[vehicle]!);
        var isClear = Spread.Map(resumed.Length, i => traffic.IsClear(resumed[i], traffic.Fans[resumed[i]]));
        foreach (var vehicle in resumed.Where((_, i) => !isClear[i]))
        {
            var program = fleet.Program(traffic, vehicle);
            var attempt = program.Repair(program.Judge([start[vehicle]!]), 1, 2, 10);
            if (attempt.IsClear)
                traffic.Set(vehicle, attempt.Routes[0]);
            else
                fleet.Lift(traffic, vehicle);
        }
    }
}
