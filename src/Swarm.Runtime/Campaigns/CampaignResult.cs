namespace Swarm.Runtime;

/// <summary>What a campaign has come to. Nothing in it depends on where or in which order the runs flew.</summary>
/// <param name="Rows">By point, then by seed.</param>
internal sealed record CampaignResult(
    string Name,
    IReadOnlyList<Sweep> Sweeps,
    int RunsPerPoint,
    IReadOnlyList<PointSummary> Points,
    IReadOnlyList<RunRow> Rows)
{
    public bool Complete => Rows.Count == Points.Count * RunsPerPoint;

    public int Violations => Points.Sum(point => point.Violations);

    public int Failed => Points.Sum(point => point.Failed);

    public int Unplanned => Points.Sum(point => point.Unplanned);

    public IEnumerable<BuildShare> Builds => BuildShare.Of(Rows);

    /// <summary>Whether every run was flown, audited and found safe.</summary>
    public bool Safe => Complete && Rows.All(row => row.Safe);

    public static CampaignResult Of(CampaignPlan plan, IEnumerable<RunRow> rows)
    {
        var sorted = rows.OrderBy(row => row.Point).ThenBy(row => row.Seed).ToList();
        var byPoint = sorted.ToLookup(row => row.Point);
        var points = plan.Points.Select(point => PointSummary.Of(
            point, [.. byPoint[point.Index]], $"{CampaignFiles.ScenarioFolder(plan, point.Index)}/scenario.conf"));
        return new CampaignResult(plan.Name, plan.Sweeps, plan.RunsPerPoint, [.. points], sorted);
    }
}
