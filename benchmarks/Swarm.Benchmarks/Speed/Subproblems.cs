using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>
/// The first subproblem of the paper's Algorithm 1 with every row in it: one for each pair of failure instants of each
/// pair of spacecraft, at its worst instant, linearised about the optimum without safety. It is built here, on
/// Keplerian motion, so that the yardstick stays the same when the planner changes.
/// </summary>
internal sealed class Subproblems
{
    // The m/s that a metre of missing separation costs. Linearised rows can contradict each other.
    private const double Penalty = 0.01;

    private readonly PlanningProblem _problem;
    private readonly Vehicle[] _vehicles;
    private readonly RelativeFrame _frame;
    private readonly ConeProgram _program = new(CostKind.Fuel);

    // What each instant's burn adds to the constants, carried back to the start.
    private readonly Matrix6x3[] _effects;

    private Subproblems(string scenario)
    {
        _problem = Scenario.Load(scenario, null).ToPlanningProblem();
        _vehicles = [.. _problem.Vehicles.Where(vehicle => vehicle.Target is not null)];
        _frame = RelativeFrame.About(_problem.Reference);
        _effects = [.. _problem.BurnTimes.Select(t => _frame.Transition(-t) * _frame.After(t).BurnEffect)];
    }

    public static Lazy<ConeProgram> Eccentric { get; } = new(() => Of("eccentric-paper"));

    private IReadOnlyList<double> Times => _problem.BurnTimes;

    public static ConeProgram Of(string scenario)
    {
        var builder = new Subproblems(scenario);
        builder.AddTargets();
        builder.AddSeparations(ConeSolver.Solve(builder._program).Burns);
        return builder._program;
    }

    private void AddTargets()
    {
        foreach (var (k, vehicle) in _vehicles.Index())
        {
            for (var i = 0; i < Times.Count; i++)
            {
                var interval = i + 1 < Times.Count ? Times[i + 1] - Times[i] : Times[i] - Times[i - 1];
                _program.AddBurn(k, i, cap: vehicle.Bus.Thruster.MaxThrust / vehicle.Bus.Mass * interval);
            }

            var change = _frame.Drift(vehicle.Target!.Value, -_problem.End) - vehicle.Estimate.Constants;
            for (var row = 0; row < 6; row++)
                _program.AddEquality([.. Terms(k, Times.Count, IntegrationConstants.Unit(row))], change[row]);
        }
    }

    private void AddSeparations(Vec3[] burns)
    {
        var samples = BurnGrid.Times(_problem.Reference, _problem.End + _problem.Safety.Horizon, Math.PI / 18)
            .Select(t => (Time: t, Psi: _frame.Psi(t))).ToArray();
        var arcs = (
            from k in Enumerable.Range(0, _vehicles.Length)
            from made in Enumerable.Range(1, Times.Count - 1)
            select (Vehicle: k, Made: made, Constants: Enumerable.Range(0, made).Aggregate(
                _vehicles[k].Estimate.Constants, (c, i) => c + _effects[i] * burns[k * Times.Count + i]))).ToArray();
        foreach (var (a, b) in from a in arcs from b in arcs where a.Vehicle < b.Vehicle select (a, b))
        {
            Vec3 Apart(Matrix6 psi) => _problem.Safety.Plane.Project(psi.Position(a.Constants - b.Constants));
            var worst = samples.Where(sample => sample.Time >= Times[Math.Max(a.Made, b.Made) - 1])
                .MinBy(sample => Apart(sample.Psi).Norm).Psi;
            var away = Apart(worst).Unit;
            var gradient = away.X * worst.Row(0) + away.Y * worst.Row(1) + away.Z * worst.Row(2);
            var atStart = gradient.Dot(
                _vehicles[a.Vehicle].Estimate.Constants - _vehicles[b.Vehicle].Estimate.Constants);
            _program.AddAtLeast(
                [.. Terms(a.Vehicle, a.Made, gradient), .. Terms(b.Vehicle, b.Made, -1 * gradient)],
                _problem.Safety.Separation + _problem.Safety.Margin - atStart,
                Penalty);
        }
    }

    private IEnumerable<ConeTerm> Terms(int vehicle, int burns, IntegrationConstants gradient) =>
        _effects.Take(burns)
            .Select((effect, i) => new ConeTerm(vehicle * Times.Count + i, effect.TransposeTimes(gradient)));
}
