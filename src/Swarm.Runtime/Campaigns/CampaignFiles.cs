using System.Text.Json.Nodes;
using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>The layout of campaign.json and runs.csv.</summary>
internal static class CampaignFiles
{
    // Released columns keep their places, so later figures go after them all.
    private const int FirstFigures = 14;

    public const string Table = "runs.csv";

    public static StoredFormat Summary { get; } = new("campaign.json", 1);

    /// <summary>Where a point's resolved scenario lies, from the campaign's folder.</summary>
    public static string ScenarioFolder(CampaignPlan plan, int point) =>
        plan.Sweeps.Count == 0 ? "resolved" : $"resolved/point-{point}";

    public static void WriteTable(TextWriter writer, CampaignPlan plan, IEnumerable<RunRow> rows)
    {
        string[] names = [.. Figure.All.Select(figure => figure.Name)];
        new CsvWriter(writer).Row(
        [
            "seed", .. plan.Sweeps.Select(sweep => sweep.Key), "digest", "safe", "reached",
            .. names[..FirstFigures], "point", "status", "cause", "build", .. names[FirstFigures..],
        ]);
        foreach (var row in rows)
            WriteRow(writer, plan, row);
    }

    public static void WriteRow(TextWriter writer, CampaignPlan plan, RunRow row)
    {
        var csv = new CsvWriter(writer).Integer(row.Seed);
        foreach (var value in plan.Points[row.Point].Values)
        {
            // As text, a negative number would get the apostrophe that guards against formulas.
            if (value.StartsWith('-') && NumberText.TryParse(value, out var number))
                csv.Number(number);
            else
                csv.Text(value);
        }

        csv.Text(row.Digest).Flag(row.Safe).Flag(row.Reached);
        foreach (var figure in row.Figures[..FirstFigures])
            csv.Number(figure);
        csv.Integer(row.Point).Text(Status(row)).Text(row.Error ?? row.NoPlanReason).Text(row.Build);
        foreach (var figure in row.Figures[FirstFigures..])
            csv.Number(figure);
        csv.EndRow();
    }

    public static JsonObject ToJson(CampaignResult result) => new()
    {
        ["format"] = Summary.Number,
        ["scenario"] = result.Name,
        ["complete"] = result.Complete,
        ["safe"] = result.Safe,
        ["runs"] = result.Rows.Count,
        ["runs_per_point"] = result.RunsPerPoint,
        ["violations"] = result.Violations,
        ["failed"] = result.Failed,
        ["no_plan"] = result.Unplanned,
        ["builds"] = Json.Array(result.Builds, share =>
            new JsonObject { ["build"] = share.Build, ["runs"] = share.Runs }),
        ["confidence"] = PointSummary.Confidence,
        ["sweeps"] = Json.Array(result.Sweeps, sweep =>
            new JsonObject { ["key"] = sweep.Key, ["values"] = Json.Texts(sweep.Values) }),
        ["points"] = Json.Array(result.Points, point => ToJson(point, result.Sweeps)),
    };

    private static string Status(RunRow row) =>
        row.Error is not null ? "failed" : !row.Safe ? "violation" : row.NoPlanReason is not null ? "no-plan" : "ok";

    private static JsonObject ToJson(PointSummary point, IReadOnlyList<Sweep> sweeps) => new()
    {
        ["point"] = point.Index,
        ["values"] = Members(sweeps.Select(sweep => sweep.Key), point.Values.Select(value => (JsonNode?)value)),
        ["separation_m"] = point.Separation,
        ["runs"] = point.Runs,
        ["failed"] = point.Failed,
        ["no_plan"] = point.Unplanned,
        ["reached"] = point.Reached,
        ["violations"] = point.Violations,
        ["violation_rate"] = Json.Number(point.ViolationRate),
        ["violation_rate_upper_bound"] = point.ViolationBound,
        ["figures"] = Members(Figure.All.Select(figure => figure.Name), point.Figures.Select(ToJson)),
        ["worst"] = Json.Array(point.Worst, run =>
            new JsonObject { ["seed"] = run.Seed, ["reason"] = run.Reason, ["command"] = run.Command }),
    };

    private static JsonNode? ToJson(Distribution? figure) => figure is null ? null : new JsonObject
    {
        ["count"] = figure.Count,
        ["mean"] = figure.Mean,
        ["std"] = Json.Number(figure.Deviation),
        ["min"] = figure.Min,
        ["p5"] = figure.P5,
        ["p25"] = figure.P25,
        ["p50"] = figure.P50,
        ["p75"] = figure.P75,
        ["p95"] = figure.P95,
        ["p99"] = figure.P99,
        ["max"] = figure.Max,
    };

    private static JsonObject Members(IEnumerable<string> names, IEnumerable<JsonNode?> values) =>
        new(names.Zip(values, KeyValuePair.Create));
}
