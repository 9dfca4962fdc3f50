using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>The paper's Table 4: what each tracking policy costs, and how near it gets.</summary>
internal sealed class PolicyStudy : IStudy
{
    private static readonly string[] Policies = ["open-loop", "tracking", "closed-form", "centralized"];

    public string Name => "policies";

    public string Summary => "[RUNS] [SCENARIO] [POLICY]… [KEY=VALUE]…: the paper's Table 4, seeds counting up";

    public async Task<int> RunAsync(string[] arguments)
    {
        string[] overrides = [.. arguments.Where(word => word.Contains('='))];
        var words = arguments.Except(overrides).Except(Policies).ToLookup(word => word.All(char.IsAsciiDigit));
        var count = words[true].Select(int.Parse).FirstOrDefault(25);
        using var system = Simulation.CreateActorSystem();
        var failed = false;

        Console.WriteLine(
            "| Policy | | a·c₁ | a·c₂ | a·c₃ | a·c₄ | a·c₅ | a·c₆ | Fuel, m/s | Passive separation, m | Replans |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        foreach (var policy in arguments.Intersect(Policies).ToArray() is [_, ..] chosen ? chosen : Policies[..3])
        {
            var scenario = Scenario.Load(
                words[false].FirstOrDefault("visors-5-orbit"), [.. overrides, $"tracking.policy={policy}"]);
            var runs = new RunResult[count];
            var errors = new NavigationErrors(scenario);
            await Parallel.ForAsync(0, count, async (k, cancellation) => runs[k] = await Simulation.RunAsync(
                scenario.WithSeed(scenario.Seed + k), new() { System = system, Observer = errors }, cancellation));

            Console.WriteLine($"| `{policy}` | mean {Row(runs, Statistics.Mean)}");
            Console.WriteLine($"| | deviation {Row(runs, Statistics.StandardDeviation)}");
            Console.Error.WriteLine(
                $"  {runs.Count(run => run.Safe)} of {count} safe, {runs.Count(run => run.Reached)} reached; least " +
                $"passive separation {runs.Min(run => run.MinPassiveSeparation):F2} m, " +
                $"most fuel {runs.Max(run => run.DeltaV):F4} m/s; {errors}");
            failed |= policy == "tracking" && !runs.All(run => run.Safe && run.Reached);
        }

        return failed ? 1 : 0;
    }

    private static string Row(RunResult[] runs, Func<IEnumerable<double>, double> statistic)
    {
        var steered = runs.SelectMany(run => run.Spacecraft).Where(one => one.Target is not null).ToList();
        var errors = Enumerable.Range(0, 6)
            .Select(i => statistic(steered.Select(one => Math.Abs(one.TerminalError[i]))));
        return string.Concat(errors.Select(error => $"| {error:F3} ")) +
            $"| {statistic(runs.Select(run => run.DeltaV)):F4} " +
            $"| {statistic(runs.Select(run => run.MinPassiveSeparation)):F2} " +
            $"| {statistic(runs.Select(run => (double)run.Replans)):F1} |";
    }

    // The deputies' errors after filtering, over all runs.
    private sealed class NavigationErrors(Scenario scenario) : IRunObserver
    {
        private readonly ConcurrentBag<RelativeState> _errors = [];

        public void OnNavigation(NavigationSample sample)
        {
            if (scenario.Spacecraft[sample.Spacecraft].Name != scenario.Chief)
                _errors.Add(scenario.Frame.After(sample.Time).Linear(sample.Error));
        }

        public override string ToString() =>
            $"estimates err by {1e2 * Rms(error => error.Position):F2} cm and " +
            $"{1e6 * Rms(error => error.Velocity):F1} µm/s rms on each axis";

        private double Rms(Func<RelativeState, Vec3> part) =>
            Math.Sqrt(_errors.Select(part).Average(error => error.Dot(error)) / 3);
    }
}
