using System.Globalization;
using System.Text.Json.Nodes;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>report.html for a campaign.</summary>
internal static class CampaignReport
{
    /// <summary>Beyond so many runs the distributions are drawn from an even sample. Statistics are of all.</summary>
    private const int MaxRuns = 100_000;

    public static void Write(OutputFolder folder, CampaignResult campaign, Verdict verdict)
    {
        var stride = campaign.Rows.Count / MaxRuns + 1;
        var rows = campaign.Rows.Where((_, index) => index % stride == 0).ToList();
        var data = new JsonObject
        {
            ["subtitle"] = campaign.Sweeps.Count == 0
                ? Words.Count(campaign.RunsPerPoint, "seed")
                : $"{Words.Count(campaign.RunsPerPoint, "seed")} at each of "
                    + $"{Words.Count(campaign.Points.Count, "sweep point")}",
            ["verdict"] = Page.Show(verdict),
            ["sweeps"] = Json.Array(campaign.Sweeps, sweep =>
                new JsonObject { ["key"] = sweep.Key, ["values"] = Json.Texts(sweep.Values) }),
            ["points"] = Json.Array(campaign.Points, Show),
            ["point"] = Page.Packed(rows.Select(row => (double)row.Point)),
            ["figures"] = Json.Array(Figure.All.Index(), figure => new JsonObject
            {
                ["name"] = figure.Item.Name,
                ["label"] = figure.Item.Label,
                ["unit"] = figure.Item.Unit,
                ["values"] = Page.Packed(rows.Select(row => row.Figures[figure.Index])),
            }),
        };
        folder.WriteText(ResultFiles.Report, writer => Page.Campaign.Write(writer, campaign.Name, "campaign", data));
    }

    private static JsonObject Show(PointSummary point) => new()
    {
        ["values"] = Json.Texts(point.Values),
        ["separation"] = point.Separation,
        ["runs"] = point.Runs,
        ["failed"] = point.Failed,
        ["reached"] = point.Reached,
        ["violations"] = point.Violations,
        ["violationRate"] = Json.Number(point.ViolationRate),
        ["violationBound"] = Json.Number(point.ViolationBound),
        ["figures"] = Json.Array(point.Figures, figure => figure is null ? null : new JsonObject
        {
            ["mean"] = figure.Mean,
            ["min"] = figure.Min,
            ["p5"] = figure.P5,
            ["p95"] = figure.P95,
        }),
        ["worst"] = Json.Array(point.Worst, run => new JsonObject
        {
            // A script's numbers cannot hold every seed.
            ["seed"] = run.Seed.ToString(CultureInfo.InvariantCulture),
            ["reason"] = run.Reason,
            ["command"] = run.Command,
        }),
    };
}
