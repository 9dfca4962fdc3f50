using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// One spacecraft's cone program at one instant. The target is soft, because the last few burns cannot meet six
/// conditions. An allowance is a ball about each point of an arc, and enters as tangent planes where it is broken.
/// </summary>
internal sealed class TrackingProblem : IDisposable
{
    /// <summary>The planes lie this far out, so that few are needed before every arc is inside the ball.</summary>
    private const double PlaneDepth = 0.9;

    private const int MostRounds = 30;

    /// <summary>The extra cost of a burn where the plan has none. Among equal optima it picks the nearest.</summary>
    private const double OffPlan = 0.005;

    /// <summary>The price of a metre's miss, in units of n × 1 m, about which a well-placed burn pays for it.</summary>
    private const double MissPrice = 4;

    /// <summary>Likewise for c₂, which is cheap to move given time and dear without.</summary>
    private const double AlongTrackMissPrice = 0.5;

    /// <summary>Metres of miss beyond which each costs <see cref="WideMissPrice"/> more.</summary>
    private const double WideMiss = 2.5;

    private const double WideMissPrice = 20;

    private readonly TrackingContext _context;
    private readonly Deviations _deviations;
    private readonly ConeProgram _program;
    private readonly ConeSolver _solver;
    private readonly ConeTerm[] _terms;
    private ConeSolution? _solution;

    public TrackingProblem(TrackingContext context)
        : this(context, context.Target)
    {
    }

    private TrackingProblem(TrackingContext context, IntegrationConstants target)
    {
        (_context, _deviations) = (context, context.Deviations);

        // A stacked cost couples spacecraft; for one alone it is fuel.
        _program = new(context.Setup.Planner.Cost == CostKind.PerAxis ? CostKind.PerAxis : CostKind.Fuel);
        _terms = new ConeTerm[context.BurnTimes.Count];
        for (var i = 0; i < _terms.Length; i++)
        {
            var weight = LateBurnRisk.Weight(context.Setup.Bus.Thruster, context.AngleLeft(i));
            var planned = context.PlannedBurns[i].Rtn != Vec3.Zero;
            _program.AddBurn(vehicle: 0, i, planned ? weight : weight + OffPlan, context.LargestBurn(i));
        }

        AddTarget(target);
        _solver = new(_program, gap: 1e-4);
    }

    public ConeProgram Program => _program;

    /// <summary>
    /// How much more the plan's remaining burns cost than the cheapest of equal effect: safety's price.
    /// </summary>
    public static double PlannedDetour(TrackingContext context)
    {
        Vec3[] planned = [.. context.PlannedBurns.Select(burn => burn.Rtn)];
        using var problem = new TrackingProblem(context, context.Deviations.Final(planned));
        return problem.Solve() is { } free ? Math.Max(0, problem._program.CostOf(planned) - free.Objective) : 0;
    }

    /// <summary>The best burns under the rows so far; null if there are none.</summary>
    public ConeSolution? Solve() => _solution = _solver.Solve() is { Status: ConeStatus.Solved } found ? found : null;

    /// <summary>
    /// Goes on from the last solution until every arc keeps its allowance, or the cost passes a budget.
    /// </summary>
    public ConeSolution? SolveWithinAllowances(double budget)
    {
        for (var round = 0; round < MostRounds && _solution is not null; round++)
        {
            if (_solution.Objective > budget || !AddBrokenAllowances(_solution.Burns))
                return _solution;
            Solve();
        }

        return null;
    }

    /// <summary>The best burns if there is none now; null if they cost more than a budget.</summary>
    public ConeSolution? SolveWithoutFirstBurn(double budget)
    {
        _program.AddAtMost([new(0, Vec3.Zero, Norm: 1)], 0);
        Solve();
        return SolveWithinAllowances(budget) is { } found && found.Objective <= budget ? found : null;
    }

    public void Dispose() => _solver.Dispose();

    private void AddTarget(IntegrationConstants target)
    {
        var rate = Math.Tau / _context.Period;
        var needed = target - _deviations.Final(new Vec3[_terms.Length]);
        Matrix6x3[] effects = [.. Enumerable.Range(0, _terms.Length).Select(_deviations.EffectAtEnd)];
        for (var row = 0; row < 6; row++)
        {
            for (var i = 0; i < _terms.Length; i++)
                _terms[i] = new(i, effects[i].Row(row));
            _program.AddEquality(_terms, needed[row], rate * (row == 1 ? AlongTrackMissPrice : MissPrice));
            _program.AddAtLeast(_terms, needed[row] - WideMiss, rate * WideMissPrice);
            _program.AddAtMost(_terms, needed[row] + WideMiss, rate * WideMissPrice);
        }
    }

    /// <returns>Whether any was broken.</returns>
    private bool AddBrokenAllowances(Vec3[] burns)
    {
        var (drift, rows) = (_deviations.Now, _program.Rows.Count);
        var stray = new Stray(double.PositiveInfinity, default);
        for (var i = 0; i < burns.Length; i++)
        {
            // A drift that goes on as it was can stray no farther than it could before.
            var (change, error) = (_deviations.Change(i, burns[i]), _deviations.AddedError(i, burns[i]));
            if (change != default || !_deviations.Allows(i, stray.Distance + error.Distance))
                stray = _deviations.Stray(i, drift += change);
            if (_deviations.Allows(i, stray.Distance + error.Distance))
                continue;

            // distance + Σ gᵀE (u − ū) ≤ allowance, about these burns ū.
            var bound = PlaneDepth * _context.Allowances[i] - stray.Distance - error.Distance;
            for (var j = 0; j <= i; j++)
            {
                var gradient = j < i ? stray.Gradient : stray.Gradient + error.Gradient;
                _terms[j] = new(j, _deviations.Effect(j).TransposeTimes(gradient));
                bound += _terms[j].Linear.Dot(burns[j]);
            }

            _program.AddAtMost(_terms.AsSpan(0, i + 1), bound);
        }

        return _program.Rows.Count > rows;
    }
}
