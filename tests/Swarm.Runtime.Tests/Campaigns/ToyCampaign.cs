using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

/// <summary>A campaign whose runs take no time: each row is a function of the scenario and its seed.</summary>
internal static class ToyCampaign
{
    public static CampaignPlan Plan(int runs, params string[] sweeps) => Plan(runs, [], sweeps);

    public static CampaignPlan Plan(int runs, string[] sets, string[] sweeps) =>
        CampaignPlan.Create(
            swept => Scenario.Load("swarm-6", [.. sets, .. swept]), [.. sweeps.Select(Sweep.Parse)], runs);

    public static async Task<RunRow> Fly(RunKey run, Scenario scenario, CancellationToken cancellation)
    {
        await Task.Delay(1, cancellation);
        var random = new RandomStream(scenario.Seed);
        return new RunRow(run.Point, run.Seed)
        {
            Digest = $"{scenario.Seed}/{scenario.Safety.Separation}/{scenario.Bundle.DataFiles.Count}",
            Safe = true,
            Reached = true,
            Figures = [.. Figure.All.Select(_ => random.Uniform() * scenario.Safety.Separation)],
        };
    }

    /// <summary>The text of runs.csv.</summary>
    public static async Task<string> TableAsync(CampaignPlan plan, ICampaignFlyer flyer)
    {
        var rows = new List<RunRow>();
        await flyer.FlyAsync(plan, [.. plan.Runs], rows.Add, TestContext.Current.CancellationToken);
        using var table = new StringWriter();
        CampaignFiles.WriteTable(table, plan, CampaignResult.Of(plan, rows).Rows);
        return table.ToString();
    }
}
