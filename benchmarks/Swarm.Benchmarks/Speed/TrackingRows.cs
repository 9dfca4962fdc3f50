using Swarm.Agents;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>
/// Tracking steps taken from a VISORS run. Our time is the whole decision, building the problem and finding its rows
/// included; ECOS's is one solve of the program with which that decision ended.
/// </summary>
internal sealed class TrackingRows : ISpeedRows
{
    private const int Steps = 4;

    public string Name => "tracking";

    public int Order => 40;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        var recorder = new Recorder();
        var options = new RunOptions { Policy = () => recorder };
        Simulation.RunAsync(Scenario.Load("visors-5-orbit", null), options, CancellationToken.None).Wait();
        var contexts = recorder.Contexts;
        TrackingContext[] steps = [.. Enumerable.Range(0, Steps).Select(i => contexts[i * contexts.Count / Steps])];

        var ours = Timing.Warm(() => Array.ForEach(steps, step =>
            new OptimalTracking().Decide(new(step.Setup, step.BurnTimes, step.Solution, step.Plan))));
        var theirs = steps.Sum(step =>
        {
            using var problem = new TrackingProblem(step);
            problem.Solve();
            problem.SolveWithinAllowances(double.PositiveInfinity);
            return Ecos.Solve(problem.Program, repeats: 30).Seconds;
        });
        yield return new("One tracking step, `visors-5-orbit`", ours / Steps, ours / theirs, 1, "× ECOS");
    }

    private sealed class Recorder : ITrackingPolicy
    {
        public List<TrackingContext> Contexts { get; } = [];

        public TrackingDecision Decide(TrackingContext context)
        {
            Contexts.Add(context);
            return new OptimalTracking().Decide(context);
        }
    }
}
