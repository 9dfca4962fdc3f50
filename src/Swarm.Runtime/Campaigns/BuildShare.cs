namespace Swarm.Runtime;

/// <summary>How many of a campaign's runs one build flew.</summary>
internal sealed record BuildShare(string? Build, int Runs)
{
    public bool IsCurrent => Build == BuildId.Current;

    public static IEnumerable<BuildShare> Of(IEnumerable<RunRow> rows) => rows
        .GroupBy(row => row.Build, (build, flown) => new BuildShare(build, flown.Count()))
        .OrderBy(share => share.Build, StringComparer.Ordinal);
}
