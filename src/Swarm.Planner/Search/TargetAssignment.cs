using Google.OrTools.Graph;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Assigns the targets for the least fuel. A target whose arc meets the arc that a spacecraft is on can only be
/// that spacecraft's own, since anyone else might arrive there while it drifts on.
/// </summary>
internal sealed class TargetAssignment
{
    // Each vehicle's cost is solved for this many of its nearest targets, and taken from a single step for the rest.
    private const int Nearest = 24;

    // The solver works in whole numbers.
    private const double Unit = 1e-7;

    private readonly PlanningProblem _problem;
    private readonly int[] _seekers;
    private readonly double[][] _costs;
    private readonly HashSet<(int Seeker, int Target)> _excluded = [], _tried = [];

    public TargetAssignment(PlanningModel model)
    {
        _problem = model.Problem;
        var vehicles = _problem.Vehicles;
        _seekers = [.. Enumerable.Range(0, vehicles.Count).Where(v => vehicles[v].Target is not null)];
        var effects = Enum.GetValues<ThrustMode>().ToDictionary(mode => mode, mode => new BurnEffects(model, mode));
        Transfer[] transfers =
            [.. _seekers.Select(v => new Transfer(model, v, effects[vehicles[v].Bus.Thruster.Mode]))];
        _costs = Spread.Map(_seekers.Length, i => Costs(transfers[i]));

        var present =
            Spread.Map(_seekers.Length, i => EndArcs.Of(model, _seekers[i], transfers[i] with { Aim = null }));
        var claimants = Spread.Map(_seekers.Length, target =>
        {
            var arc = ArcTracer.Arrival(model, _seekers[target], vehicles[_seekers[target]].Target!.Value);
            return Enumerable.Range(0, _seekers.Length).Where(i => EndArcs.Meet(model, arc, present[i])).ToArray();
        });
        for (var target = 0; target < _seekers.Length; target++)
        {
            for (var seeker = 0; seeker < _seekers.Length; seeker++)
            {
                if (claimants[target].AsSpan().ContainsAnyExcept(seeker))
                    _excluded.Add((seeker, target));
            }
        }
    }

    /// <summary>Whether no assignment is left, but for those that failed when they were tried.</summary>
    public bool IsExhausted => Solve(_tried) is null;

    /// <summary>The problem with the cheapest assignment that is not excluded. Null if there is none.</summary>
    public PlanningProblem? Cheapest() => Solve(_excluded);

    /// <summary>The problem with the cheapest assignment of all.</summary>
    public PlanningProblem Unconstrained() => Solve([])!;

    /// <summary>Rules out that this vehicle gets the target that it has in an earlier assignment.</summary>
    public void Exclude(PlanningProblem assigned, string name)
    {
        var seeker = Array.FindIndex(_seekers, v => _problem.Vehicles[v].Name == name);
        for (var target = 0; target < _seekers.Length && seeker >= 0; target++)
        {
            if (_problem.Vehicles[_seekers[target]].Target == assigned.Vehicles[_seekers[seeker]].Target)
            {
                _excluded.Add((seeker, target));
                _tried.Add((seeker, target));
            }
        }
    }

    private double[] Costs(Transfer transfer)
    {
        int[] open = [.. Enumerable.Range(0, transfer.Instants).Where(k => transfer.Caps[k] > 0)];
        var (coast, burns) = (transfer.Arrival(new Vec3[transfer.Instants]), new Vec3[open.Length]);
        var demands = Array.ConvertAll(_seekers, v => _problem.Vehicles[v].Target!.Value - coast);
        var costs = Array.ConvertAll(demands, demand => Cost(demand, 1));
        foreach (var target in Enumerable.Range(0, costs.Length).OrderBy(j => costs[j]).Take(Nearest).ToArray())
            costs[target] = Cost(demands[target], 80);
        return costs;

        // Where thrust cannot meet the demand, a high price that still prefers the nearer target.
        double Cost(IntegrationConstants demand, int iterations)
        {
            var cost = LeastFuel.Solve(
                transfer, transfer.Effects.ControlMatrices, open, demand, burns, double.PositiveInfinity, iterations);
            if (!double.IsFinite(cost))
                return Subproblem.FirmPrice * transfer.Pace * Trimming.Size(demand);
            cost = open.Select((k, i) => transfer.CostOf(k, burns[i])).Sum();
            return cost > transfer.Caps.Sum() ? 10 * cost : cost;
        }
    }

    private PlanningProblem? Solve(HashSet<(int, int)> barred)
    {
        using var solver = new LinearSumAssignment();
        var (hasArc, unit) = (new bool[_seekers.Length], Math.Max(Unit, 1e-11 * _costs.Max(row => row.Max())));
        for (var seeker = 0; seeker < _seekers.Length; seeker++)
        {
            for (var target = 0; target < _seekers.Length; target++)
            {
                if (barred.Contains((seeker, target)))
                    continue;
                solver.AddArcWithCost(seeker, target, (long)(_costs[seeker][target] / unit));
                hasArc[seeker] = true;
            }
        }

        if (hasArc.Contains(false) || solver.Solve() != LinearSumAssignment.Status.OPTIMAL)
            return null;
        var assigned = _problem.Vehicles.ToArray();
        for (var seeker = 0; seeker < _seekers.Length; seeker++)
        {
            var (v, target) = (_seekers[seeker], _problem.Vehicles[_seekers[solver.RightMate(seeker)]].Target);
            if (target != assigned[v].Target)
                assigned[v] = assigned[v] with { Target = target, WarmStart = null };
        }

        return _problem with { Vehicles = assigned };
    }
}
