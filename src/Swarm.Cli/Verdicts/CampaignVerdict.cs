using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>Puts a campaign's result into words.</summary>
internal static class CampaignVerdict
{
    private const int PointsShown = 12;

    public static Verdict Of(CampaignResult result)
    {
        var runs = Words.Count(result.Rows.Count, "run");
        var headline = result switch
        {
            { Violations: > 0 } =>
                $"Not safe: the audit found a separation below the limit in {result.Violations} of {runs}.",
            { Unplanned: > 0 } => $"No safe plan was found in {result.Unplanned} of {runs}.",
            { Failed: > 0 } => $"Not shown to be safe: {result.Failed} of {runs} ended without a result.",
            _ => $"Safe: the audit found no separation below the limit in {runs}.",
        };
        var facts = result.Sweeps.Count == 0 ? Facts(result.Points[0]) : Facts(result);
        var verdict = new Verdict(result is { Safe: true, Unplanned: 0 }, headline, [.. facts]);
        if (result.Rows.FirstOrDefault(row => row.Error is not null) is { } failed)
            verdict = verdict.With("Failed", $"{result.Failed}; the first, seed {failed.Seed}: {failed.Error}");
        if (result.Builds.Any(share => !share.IsCurrent))
            verdict = verdict.With("Builds", Builds(result));
        return result.Points.MinBy(Margin) is { Worst: [var worst, ..] }
            ? verdict.With("Worst run", $"{worst.Command} (in the results' folder)")
            : verdict;
    }

    private static IEnumerable<(string, string)> Facts(PointSummary point)
    {
        var limit = point.Separation;
        yield return ("Violation rate", $"{Bound(point)}, with {100 * PointSummary.Confidence:0} % confidence");
        yield return ("Reached", $"{point.Reached} of {point.Runs}");
        if (point.Figures[Figure.DeltaV.Index] is { } fuel)
            yield return ("Delta-v", $"{fuel.Mean:0.0000} m/s, on average ({fuel.Min:0.0000} to {fuel.Max:0.0000})");
        if (point.Figures[Figure.MinPassiveSeparation.Index] is { } apart)
            yield return ("Passive separation", $"{Words.Clearance(apart.Min)}, at least (limit {limit:0.###} m)");
    }

    private static IEnumerable<(string, string)> Facts(CampaignResult result)
    {
        foreach (var point in result.Points.Take(PointsShown))
        {
            string?[] parts =
            [
                Words.Count(point.Violations, "violation"),
                $"rate {Bound(point)}",
                $"reached {point.Reached}/{point.Runs}",
                point.Figures[Figure.DeltaV.Index] is { } fuel ? $"mean delta-v {fuel.Mean:0.0000} m/s" : null,
                point.Figures[Figure.MinPassiveSeparation.Index] is { } apart
                    ? $"closest {Words.Clearance(apart.Min)}"
                    : null,
            ];
            var label = string.Join(' ', result.Sweeps.Zip(point.Values, (sweep, value) => $"{sweep.Key}={value}"));
            yield return (label, string.Join(", ", parts.OfType<string>()));
        }

        if (result.Points.Count > PointsShown)
            yield return ("Other points", $"{result.Points.Count - PointsShown}, in campaign.json");
    }

    private static string Builds(CampaignResult result)
    {
        var others = result.Builds.Where(share => !share.IsCurrent).ToList();
        return $"{others.Sum(share => share.Runs)} of {Words.Count(result.Rows.Count, "run")}, flown and audited by "
            + $"{Words.List([.. others.Select(share => $"{share.Build}")])} and not by this build";
    }

    private static string Bound(PointSummary point) =>
        $"at most {Math.Ceiling(1e4 * point.ViolationBound) / 100:0.##} %";

    private static double Margin(PointSummary point) =>
        (point.Figures[Figure.MinPassiveSeparation.Index]?.Min ?? double.PositiveInfinity) - point.Separation;
}
