using System.Collections.Concurrent;
using Swarm.Checker;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>Flies random schedules of loss, partitions and faults under the protocol checker and the audit.</summary>
internal sealed class ScheduleStudy : IStudy
{
    /// <summary>A run takes seconds. One that takes this long has hung.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public string Name => "schedules";

    public string Summary => "[COUNT [FIRST-SEED]] [EXAMPLE] [no-lapse] [events] [KEY=VALUE]…: random faults";

    public async Task<int> RunAsync(string[] arguments)
    {
        var numbers = arguments.Where(word => word.All(char.IsAsciiDigit)).Select(int.Parse).ToList();
        var (count, first) = (numbers is [var n, ..] ? n : 1000, numbers is [_, var f, ..] ? f : 1);
        var name = arguments.FirstOrDefault(Examples.Names.Contains, "swarm-6");
        var scenario = Scenario.Load(name, [.. CheckedRun.CheapForces, .. arguments.Where(w => w.Contains('='))]);
        using var system = Simulation.CreateActorSystem();
        var broken = arguments.Contains("no-lapse") ? TamperedScheme.WithoutLapse(scenario) : null;
        var options = new RunOptions { System = system, Scheme = broken };

        ConcurrentBag<Tally> tallies = [];
        await Parallel.ForAsync(first, first + count, async (seed, _) =>
        {
            if (await FlyAsync(scenario, seed, options, arguments.Contains("events")) is { } tally)
                tallies.Add(tally);
        });

        Summarise([.. tallies], count, scenario.Safety.Separation);
        return tallies.Count == count && tallies.All(tally => tally.Passed) ? 0 : 1;
    }

    private static async Task<Tally?> FlyAsync(Scenario scenario, int seed, RunOptions options, bool showEvents)
    {
        var schedule = new FaultLottery(scenario, seed).Draw();
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            var run = await CheckedRun.FlyAsync(Scenario.From(scenario.Bundle, schedule), options, timeout.Token);
            var tally = new Tally(run);
            var story = string.Concat((showEvents ? run.Events : [])
                .Select(one => $"\n{one.Time,9:F1} {one.Kind} {one.Actor}: {one.Reason}"));
            if (showEvents || !tally.Passed || !run.Result.Safe)
                Tell($"{run}{story}");
            return tally;
        }
        catch (Exception failure)
        {
            Tell(timeout.IsCancellationRequested ? "it hung" : failure.ToString());
            return null;
        }

        void Tell(string what) =>
            Console.WriteLine($"Seed {seed}: {what}\n  {string.Join(' ', schedule.Select(key => $"--set '{key}'"))}");
    }

    private static void Summarise(List<Tally> runs, int count, double limit)
    {
        (string, object)[] rows =
        [
            ("Schedules", count),
            ("Hung or crashed", count - runs.Count),
            ("With any breach", runs.Count(run => run.Breaches.Count > 0)),
            ("With an uncertified pair of arcs", runs.Count(run => run.Breaches.Contains(BreachKind.UncertifiedPair))),
            ($"Flown separation under {limit} m", runs.Count(run => run.Flown < limit)),
            ($"Passive separation under {limit} m", runs.Count(run => run.Passive < limit)),
            ("Least flown separation, m", $"{runs.Min(run => (double?)run.Flown):F1}"),
            ("Least passive separation, m", $"{runs.Min(run => (double?)run.Passive):F1}"),
            ("All reached their targets", runs.Count(run => run.Reached)),
            ("Burns checked", runs.Sum(run => run.Burns)),
            ("Takeovers", runs.Sum(run => run.Takeovers)),
            ("Replans", runs.Sum(run => run.Replans)),
        ];
        Console.WriteLine("| Figure | Value |\n|---|---|");
        foreach (var (label, value) in rows)
            Console.WriteLine($"| {label} | {value} |");
    }

    /// <summary>The little that is kept of each run.</summary>
    private sealed class Tally(CheckedRun run)
    {
        public HashSet<BreachKind> Breaches { get; } = [.. run.Breaches.Select(breach => breach.Kind)];

        public bool Passed { get; } = run.Breaches.Count == 0 && run.Result.MinSeparation >= run.Result.Audit.Limit;

        public double Flown { get; } = run.Result.MinSeparation;

        public double Passive { get; } = run.Result.MinPassiveSeparation;

        public bool Reached { get; } = run.Result.Reached;

        public int Burns { get; } = run.Count("burn");

        public int Takeovers { get; } = run.Count("takeover");

        public int Replans { get; } = run.Result.Replans;
    }
}
