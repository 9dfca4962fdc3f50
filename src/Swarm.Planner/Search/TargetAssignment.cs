using Google.OrTools.Graph;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Deals out the targets for the least fuel. A target whose arc meets the arc that a spacecraft is on can only be
/// that spacecraft's own, since anyone else might arrive there while it drifts on.
/// </summary>
internal sealed class TargetAssignment
{
    // Each vehicle's cost is solved for this many of its nearest targets, and taken from a single step for the rest.
    private const int Nearest = 24;

    // The solver works in whole numbers.
    private const double Unit = 1e-7;

    private readonly PlanningProblem problem;
    private readonly int[] seekers;
    private readonly double[][] costs;
    private readonly HashSet<(int Seeker, int Target)> excluded = [];

    public TargetAssignment(PlanningModel model)
    {
        problem = model.Problem;
        var vehicles = problem.Vehicles;
        seekers = [.. Enumerable.Range(0, vehicles.Count).Where(v => vehicles[v].Target is not null)];
        var effects = Enum.GetValues<ThrustMode>().ToDictionary(mode => mode, mode => new BurnEffects(model, mode));
        Transfer[] transfers = [.. seekers.Select(v => new Transfer(model, v, effects[vehicles[v].Bus.Thruster.Mode]))];
        costs = Spread.Map(seekers.Length, i => Costs(transfers[i]));

        var present = Spread.Map(seekers.Length, i => EndArcs.Of(model, seekers[i], transfers[i] with { Aim = null }));
        var claimants = Spread.Map(seekers.Length, target =>
        {
            var arc = ArcTracer.Arrival(model, seekers[target], vehicles[seekers[target]].Target!.Value);
            return Enumerable.Range(0, seekers.Length).Where(i => EndArcs.Meet(model, arc, present[i])).ToArray();
        });
        for (var target = 0; target < seekers.Length; target++)
        {
            for (var seeker = 0; seeker < seekers.Length; seeker++)
            {
                if (claimants[target].AsSpan().ContainsAnyExcept(seeker))
                    excluded.Add((seeker, target));
            }
        }
    }

    /// <summary>The problem with the cheapest deal that is not excluded. Null if there is none.</summary>
    public PlanningProblem? Cheapest() => Solve(excluded);

    /// <summary>The problem with the cheapest deal of all.</summary>
    public PlanningProblem Unconstrained() => Solve([])!;

    /// <summary>Rules out that this vehicle gets the target that it has in an earlier deal.</summary>
    public void Exclude(PlanningProblem dealt, string name)
    {
        var seeker = Array.FindIndex(seekers, v => problem.Vehicles[v].Name == name);
        for (var target = 0; target < seekers.Length && seeker >= 0; target++)
        {
            if (problem.Vehicles[seekers[target]].Target == dealt.Vehicles[seekers[seeker]].Target)
                excluded.Add((seeker, target));
        }
    }

    private double[] Costs(Transfer transfer)
    {
        int[] open = [.. Enumerable.Range(0, transfer.Instants).Where(k => transfer.Caps[k] > 0)];
        var (coast, burns) = (transfer.Arrival(new Vec3[transfer.Instants]), new Vec3[open.Length]);
        var demands = Array.ConvertAll(seekers, v => problem.Vehicles[v].Target!.Value - coast);
        var costs = Array.ConvertAll(demands, demand => Cost(demand, 1));
        foreach (var target in Enumerable.Range(0, costs.Length).OrderBy(j => costs[j]).Take(Nearest).ToArray())
            costs[target] = Cost(demands[target], 80);
        return costs;

        // Where thrust cannot meet the demand, a high price that still prefers the nearer target.
        double Cost(IntegrationConstants demand, int iterations)
        {
            var cost = LeastFuel.Solve(
                transfer, transfer.Effects.Levers, open, demand, burns, double.PositiveInfinity, iterations);
            if (!double.IsFinite(cost))
                return Subproblem.FirmPrice * transfer.Pace * Trimming.Size(demand);
            cost = open.Select((k, i) => transfer.CostOf(k, burns[i])).Sum();
            return cost > transfer.Caps.Sum() ? 10 * cost : cost;
        }
    }

    private PlanningProblem? Solve(HashSet<(int, int)> barred)
    {
        using var solver = new LinearSumAssignment();
        var (hasArc, unit) = (new bool[seekers.Length], Math.Max(Unit, 1e-11 * costs.Max(row => row.Max())));
        for (var seeker = 0; seeker < seekers.Length; seeker++)
        {
            for (var target = 0; target < seekers.Length; target++)
            {
                if (barred.Contains((seeker, target)))
                    continue;
                solver.AddArcWithCost(seeker, target, (long)(costs[seeker][target] / unit));
                hasArc[seeker] = true;
            }
        }

        if (hasArc.Contains(false) || solver.Solve() != LinearSumAssignment.Status.OPTIMAL)
            return null;
        var dealt = problem.Vehicles.ToArray();
        for (var seeker = 0; seeker < seekers.Length; seeker++)
        {
            var (v, target) = (seekers[seeker], problem.Vehicles[seekers[solver.RightMate(seeker)]].Target);
            if (target != dealt[v].Target)
                dealt[v] = dealt[v] with { Target = target, WarmStart = null };
        }

        return problem with { Vehicles = dealt };
    }
}
