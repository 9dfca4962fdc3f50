using Akka.Actor;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>Flies the scenario, whose seed is the run's, and keeps of it what a campaign does.</summary>
internal delegate Task<RunRow> FlyRun(RunKey run, Scenario scenario, CancellationToken cancellation);

/// <summary>All that a campaign keeps of one run.</summary>
internal sealed record RunRow(int Point, long Seed)
{
    public string Digest { get; init; } = "";

    /// <summary>The build that flew it. Null until the row is saved, and in journals of 0.1.0.</summary>
    public string? Build { get; init; }

    public bool Safe { get; init; }

    public bool Reached { get; init; }

    /// <summary>Why the run ended without a result. It is then neither safe nor a violation.</summary>
    public string? Error { get; init; }

    /// <summary>Why the planner never found a safe plan. The swarm coasted, and was audited all the same.</summary>
    public string? NoPlanReason { get; init; }

    /// <summary>In the order of <see cref="Figure.All"/>; NaN where the run has no such figure.</summary>
    public double[] Figures { get; init; } = [.. Figure.All.Select(_ => double.NaN)];

    public RunKey Key => new(Point, Seed);

    public bool IsViolation => Error is null && !Safe;

    public static RunRow Of(RunKey run, RunResult result) => new(run.Point, run.Seed)
    {
        Digest = result.Digest,
        Safe = result.Safe,
        Reached = result.Reached,
        NoPlanReason = result.NoPlanReason,
        Figures = [.. Figure.All.Select(figure => figure.Of(result)).Select(x => double.IsFinite(x) ? x : double.NaN)],
    };

    /// <summary>The real thing, with the agents of all runs in one actor system.</summary>
    public static FlyRun Simulated(ActorSystem system) => async (run, scenario, cancellation) =>
        Of(run, await Simulation.RunAsync(scenario, new RunOptions { System = system }, cancellation));

    /// <summary>Flies one run. Whatever ends it early, other than the cancellation, becomes the row's cause.</summary>
    public static async Task<RunRow> FlyAsync(
        FlyRun fly, RunKey run, Func<Scenario> scenario, CancellationToken cancellation)
    {
        try
        {
            return await fly(run, scenario().WithSeed(run.Seed), cancellation);
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            return new RunRow(run.Point, run.Seed) { Error = error.Message.ReplaceLineEndings(" ") };
        }
    }
}
