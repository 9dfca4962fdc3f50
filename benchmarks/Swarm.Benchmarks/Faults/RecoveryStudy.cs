using Swarm.Checker;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>One kind of trouble at a time, under all forces: what it costs, and who still arrives.</summary>
internal sealed class RecoveryStudy : IStudy
{
    public string Name => "recovery";

    public string Summary => "[SEEDS] [WORD] [KEY=VALUE]…: swarm-6 under each kind of trouble, or those with this word";

    public async Task<int> RunAsync(string[] arguments)
    {
        var seeds = arguments.Where(word => word.All(char.IsAsciiDigit)).Select(int.Parse).FirstOrDefault(6);
        var filter = arguments.FirstOrDefault(word => !word.Contains('=') && !word.All(char.IsAsciiDigit), "");
        var scenario = Scenario.Load("swarm-6", [.. arguments.Where(word => word.Contains('='))]);
        using var system = Simulation.CreateActorSystem();
        var breaches = 0;

        Console.WriteLine(
            "| Trouble | Runs | Safe | Least passive separation, m | Healthy ones arrived | Fuel, m/s | Replans |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (name, cases) in Troubles(scenario, seeds).Where(trouble => trouble.Name.Contains(filter)))
        {
            var runs = new CheckedRun[cases.Count];
            await Parallel.ForAsync(0, cases.Count, async (k, cancellation) => runs[k] = await CheckedRun.FlyAsync(
                Scenario.From(scenario.Bundle, cases[k]), new() { System = system }, cancellation));

            var results = runs.Select(run => run.Result).ToList();
            var healthy = results.SelectMany(result => result.Spacecraft.Where(one => IsHealthy(one, result))).ToList();
            Console.WriteLine(
                $"| {name} | {runs.Length} | {results.Count(result => result.Safe)} " +
                $"| {results.Min(result => result.MinPassiveSeparation):F1} " +
                $"| {healthy.Count(one => one.Reached)} of {healthy.Count} " +
                $"| {results.Average(result => result.DeltaV):F3} | {results.Average(result => result.Replans):F1} |");
            foreach (var (run, overrides) in runs.Zip(cases))
            {
                breaches += run.Breaches.Count;
                if (filter.Length > 0 || run.Breaches.Count > 0)
                    Console.Error.WriteLine($"  {string.Join(' ', overrides)}: {run}");
            }
        }

        return breaches == 0 ? 0 : 1;
    }

    private static bool IsHealthy(SpacecraftResult one, RunResult result) => one.Target is not null
        && !result.Faults.Any(fault => double.IsInfinity(fault.Duration) && fault.Spacecraft.Contains(one.Name));

    private static IEnumerable<(string Name, List<string[]> Cases)> Troubles(Scenario scenario, int seeds)
    {
        yield return Seeded("Perfect links", "links.loss=0 %", "links.delay=0 s", "links.jitter=0 s");
        yield return Seeded("30 % loss, 2 s delay", "links.loss=30 %", "links.delay=2 s");
        yield return Seeded("100 % loss", "links.loss=100 %");
        yield return Seeded("Planner crashes for good", Fault("planner-crash"));
        yield return Seeded("Its host crashes for good", Fault("crash, spacecraft = hub"));
        yield return Seeded("Safe mode for 20 min", Fault("safe-mode, spacecraft = s2, for = 20 min"));
        yield return Seeded("Partition for an orbit", Fault("partition, spacecraft = [hub, s1, s2], for = 1 orbit"));
        yield return Seeded(
            "Thruster degraded to 50 %",
            Fault("thruster-degraded, spacecraft = s2, efficiency = 50 %"));
        yield return Seeded(
            "All thrusters at 150 % from the start",
            Fault("thruster-degraded, spacecraft = [s1, s2, s3, s4, s5, s6], efficiency = 150 %", at: "0 s"));
        yield return Seeded(
            "Navigation biased by 10 m",
            Fault("navigation-bias, spacecraft = s2, bias = [10 m, 0 m, 0 m]"));

        // Six seeds try every spacecraft at every instant.
        yield return ("Thruster lost at each burn instant", [
            .. from instant in scenario.ToPlanningProblem().BurnTimes.Index()
               from seed in Enumerable.Range(1, seeds)
               let victim = $"s{1 + (instant.Index + seed) % 6}"
               select new[] { Fault($"thruster-loss, spacecraft = {victim}", $"{instant.Item:R} s"), $"seed={seed}" },
        ]);

        (string, List<string[]>) Seeded(string name, params string[] overrides) =>
            (name, [.. Enumerable.Range(1, seeds).Select(seed => overrides.Append($"seed={seed}").ToArray())]);

        static string Fault(string what, string at = "1.3 orbits") => $"faults=[{{ at = {at}, kind = {what} }}]";
    }
}
