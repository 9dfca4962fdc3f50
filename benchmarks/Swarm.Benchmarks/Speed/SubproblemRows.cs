using Swarm.Planner;

namespace Swarm.Benchmarks;

/// <summary>Our cone solver on the very subproblem that sets the yardstick.</summary>
internal sealed class SubproblemRows : ISpeedRows
{
    public string Name => "subproblem";

    public int Order => 0;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        foreach (var (engine, words) in new[] { (ConeEngine.Automatic, ""), (ConeEngine.Glop, ", on OR-Tools alone") })
        {
            var seconds = Timing.Warm(() => ConeSolver.Solve(Subproblems.Eccentric.Value, engine));
            yield return new(
                $"One full subproblem, `eccentric-paper`{words}", seconds, seconds / yardstick.Value, 1, "E");
        }
    }
}
