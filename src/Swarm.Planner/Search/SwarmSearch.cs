namespace Swarm.Planner;

/// <summary>The order in which the ways of finding clear routes for a whole swarm are tried.</summary>
internal static class SwarmSearch
{
    /// <param name="start">Routes to begin with, by vehicle, which need not be clear.</param>
    /// <returns>The swarm, and the vehicles for which no clear route was found.</returns>
    public static (Traffic Traffic, List<int> Failed) Run(Fleet fleet, Route?[] start, double buffer)
    {
        // The stacked cost rewards burning together, which vehicles that are placed one by one cannot know.
        var isJointFirst = fleet.Model.Problem.Planner.Cost == CostKind.Stacked && start.All(route => route is null);
        var joint = isJointFirst ? JointSearch.Run(fleet, buffer, double.PositiveInfinity) : null;
        if (joint is not null && Improvement.IsNearIdeal(fleet, joint, JointSearch.Content))
            return (joint, []);

        var traffic = fleet.Empty(buffer);
        Resume(fleet, traffic, start);
        var failed = new Placement(fleet).Complete(traffic);
        if (failed.Count == 0)
            new Improvement(fleet, traffic).Run();
        var cost = failed.Count == 0 ? traffic.Cost(fleet.Transfers) : double.PositiveInfinity;
        if (!isJointFirst && (failed.Count > 0 || !Improvement.IsNearIdeal(fleet, traffic, JointSearch.Content)))
            joint = JointSearch.Run(fleet, buffer, cost);
        return joint is not null && joint.Cost(fleet.Transfers) < cost ? (joint, []) : (traffic, failed);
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
            var attempt = program.Repair(program.Judge([start[vehicle]!]), stride: 1, window: 2, steps: 10);
            if (attempt.IsClear)
                traffic.Set(vehicle, attempt.Routes[0]);
            else
                fleet.Lift(traffic, vehicle);
        }
    }
}
