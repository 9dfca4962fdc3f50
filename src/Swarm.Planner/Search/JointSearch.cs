using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Algorithm 1 as the paper has it, for a small swarm: convex steps for all vehicles at once, from the two-point
/// solution. That solution is seldom unique, and which of them is taken decides on which side the arcs pass each
/// other, so several are tried.
/// </summary>
internal static class JointSearch
{
    /// <summary>The share over the two-point cost at which the search is content.</summary>
    public const double Content = 0.01;

    private const int MostVehicles = 4, Starts = 8;

    /// <param name="ceiling">The cost to beat.</param>
    /// <returns>Null if no clear routes were found.</returns>
    public static Traffic? Run(Fleet fleet, double buffer, double ceiling)
    {
        var isStacked = fleet.Model.Problem.Planner.Cost == CostKind.Stacked;
        if (fleet.Steered.Length == 0 || fleet.Steered.Length > (isStacked ? 2 : 1) * MostVehicles)
            return null;

        var traffic = fleet.Empty(buffer);
        var program = fleet.Program(traffic, fleet.Steered);
        var best = program.Judge([.. fleet.Steered.Select(fleet.Ideal)]);
        var (content, anyInstant) = ((1 + Content) * best.Cost, fleet.Model.Problem.BurnTimes.Count);
        if (!best.IsClear)
        {
            var tilted = Spread.Map(Starts - 1, i => program.Judge(Tilted(fleet, i, isStacked)));
            Attempt[] starts = [.. tilted.Prepend(best).OrderBy(start => start.Shortfall)];

            // Cost rises as a repair goes on, so at first each is dropped as soon as it gets dear.
            var tries = starts.Select(start => (start, Limit: content))
                .Concat(starts.Take(2).Select(start => (start, Limit: 1.02 * ceiling)));
            foreach (var pair in tries.Chunk(2).TakeWhile(_ => !(best.IsClear && best.Cost <= content)))
            {
                foreach (var attempt in Spread.Map(pair.Length, i => Descend(pair[i].start, pair[i].Limit)))
                    best = attempt.Beats(best) ? attempt : best;
            }
        }

        for (var i = 0; i < fleet.Steered.Length; i++)
            traffic.Set(fleet.Steered[i], best.Routes[i]);
        return best.IsClear ? traffic : null;

        Attempt Descend(Attempt start, double limit)
        {
            var attempt = program.Repair(start, stride: 0.25, window: anyInstant, steps: 40, limit);
            return attempt.IsClear ? program.Polish(attempt, anyInstant, 30) : attempt;
        }
    }

    // The two-point solution when burns cost a little more at some times: late, early, or in a random wave.
    private static Route[] Tilted(Fleet fleet, int variant, bool inStep)
    {
        var random = new RandomStream(variant, "tilt");
        var (turns, phase) = variant < 2 ? (0.5, variant / 2.0) : (random.Uniform(0.5, 2), random.Uniform());
        Transfer[] group = [.. fleet.Steered.Select(v => fleet.Transfers[v]!)];
        var tilted = Array.ConvertAll(group, transfer =>
        {
            var own = inStep ? phase : random.Uniform();
            double Wave(int k) => Math.Cos(Math.Tau * (own + turns * k / transfer.Instants));
            return transfer with { Weights = [.. transfer.Weights.Select((w, k) => w * (1 + 0.01 * Wave(k)))] };
        });
        var demands = group.Select(t => t.Demand(fleet.Ideal(t.Index).Burns, fleet.Ideal(t.Index).Miss));
        using var subproblem = new Subproblem(tilted, [.. demands], (_, _) => true, gap: 1e-3);
        var burns = subproblem.Solve();
        fleet.Effort.Count(subproblem);
        return [.. group.Select((transfer, i) => transfer.Settle(burns[i]))];
    }
}
