using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>A long campaign in this process: how often the audit fails, and whether memory stays flat.</summary>
internal sealed class RiskStudy : IStudy
{
    private const double MostViolations = 0.005;

    public string Name => "risk";

    public string Summary => "[RUNS] [KEY=VALUE]…: violations and memory over 1,000 runs of visors-2-orbit";

    public async Task<int> RunAsync(string[] arguments)
    {
        var count = arguments.Where(word => !word.Contains('=')).Select(int.Parse).FirstOrDefault(1000);
        var scenario = Scenario.Load("visors-2-orbit", [.. arguments.Where(word => word.Contains('='))]);
        var plan = CampaignPlan.Create(_ => scenario, [], count);
        using var system = Simulation.CreateActorSystem();
        List<RunRow> rows = [];

        Console.WriteLine("| Runs | Violations | Resident, MB | Live heap, MB |");
        Console.WriteLine("|---|---|---|---|");
        await new LocalCampaignFlyer(RunRow.Simulated(system), Environment.ProcessorCount)
            .FlyAsync(plan, [.. plan.Runs], Finished, CancellationToken.None);

        var summary = CampaignResult.Of(plan, rows).Points[0];
        Console.WriteLine(
            $"{summary.Violations} violations (rate at most {summary.ViolationBound:P2} at 95 % confidence), " +
            $"{summary.Failed} failed, {summary.Unplanned} without a plan, {summary.Reached} reached");
        foreach (var (figure, values) in Figure.All.Zip(summary.Figures).Where(pair => pair.Second?.Max > 0))
            Console.WriteLine($"  {figure.Name}: mean {values!.Mean:G4}, from {values.Min:G4} to {values.Max:G4}");
        foreach (var worst in summary.Worst)
            Console.WriteLine($"  seed {worst.Seed}: {worst.Reason}");
        return summary.Violations + summary.Failed <= MostViolations * count ? 0 : 1;

        void Finished(RunRow row)
        {
            rows.Add(row);
            if (rows.Count % Math.Max(1, count / 10) != 0)
                return;
            Console.WriteLine(
                $"| {rows.Count} | {rows.Count(one => one.IsViolation)} | {Environment.WorkingSet / 1e6:F0} " +
                $"| {GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} |");
        }
    }
}
