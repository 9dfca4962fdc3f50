using MathNet.Numerics;

namespace Swarm.Runtime;

/// <summary>A run worth a closer look, and the command that repeats it from the campaign's folder.</summary>
internal sealed record WorstRun(long Seed, string Reason, string Command);

/// <summary>The statistics of one sweep point.</summary>
/// <param name="Values">One for each sweep.</param>
/// <param name="Separation">The limit ε that the audit held these runs to.</param>
/// <param name="Runs">Those that have ended, with a result or without.</param>
/// <param name="Figures">In the order of <see cref="Figure.All"/>.</param>
internal sealed record PointSummary(
    int Index,
    IReadOnlyList<string> Values,
    double Separation,
    int Runs,
    int Failed,
    int Violations,
    int Unplanned,
    int Reached,
    IReadOnlyList<Distribution?> Figures,
    IReadOnlyList<WorstRun> Worst)
{
    public const double Confidence = 0.95;

    private const int WorstOfEachKind = 3;

    /// <summary>Among the runs that were audited; NaN if none was.</summary>
    public double ViolationRate => (double)Violations / (Runs - Failed);

    /// <summary>
    /// An upper bound on the true rate. A failed run might have been a violation, so it counts as one.
    /// </summary>
    public double ViolationBound => UpperBound(Violations + Failed, Runs);

    /// <param name="rows">The point's own, in order of seed.</param>
    /// <param name="scenarioFile">Where the point's resolved scenario is, from the campaign's folder.</param>
    public static PointSummary Of(SweepPoint point, IReadOnlyList<RunRow> rows, string scenarioFile) => new(
        point.Index,
        point.Values,
        point.Scenario.Safety.Separation,
        rows.Count,
        rows.Count(row => row.Error is not null),
        rows.Count(row => row.IsViolation),
        rows.Count(row => row.NoPlanReason is not null),
        rows.Count(row => row.Reached),
        [.. Figure.All.Select((_, index) => Distribution.Of(rows.Select(row => row.Figures[index])))],
        [.. WorstOf(rows).Select(worst =>
            new WorstRun(worst.Seed, worst.Reason, $"swarm run {scenarioFile} --seed {worst.Seed}"))]);

    /// <summary>Clopper and Pearson's one-sided bound: the rate at which so few events have a chance of 5 %.</summary>
    public static double UpperBound(int events, int trials)
    {
        if (events >= trials)
            return 1;

        // P(X ≤ k) = 1 − I_p(k + 1, n − k), which falls as p grows.
        var (low, high) = (0.0, 1.0);
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = (low + high) / 2;
            var isBelow = SpecialFunctions.BetaRegularized(events + 1, trials - events, middle) < Confidence;
            (low, high) = isBelow ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static IEnumerable<(long Seed, string Reason)> WorstOf(IReadOnlyList<RunRow> rows)
    {
        var (separation, fuel) = (Figure.MinPassiveSeparation.Index, Figure.DeltaV.Index);
        var audited = rows.Where(row => row.Error is null).ToList();
        var closest = audited.Where(row => row.Figures[separation] >= 0).OrderBy(row => row.Figures[separation]);
        return
        [
            .. Few(closest, row => $"passive separation {row.Figures[separation]:0.###} m"),
            .. Few(rows.Where(row => row.Error is not null), row => $"failed: {row.Error}"),
            .. Few(audited.Where(row => row.NoPlanReason is not null), _ => $"no safe plan"),
            .. Few(audited.Where(row => row is { Reached: false, NoPlanReason: null }), _ => $"target missed"),
            .. Few(
                audited.Where(row => row.Figures[fuel] > 0).OrderByDescending(row => row.Figures[fuel]),
                row => $"delta-v {row.Figures[fuel]:0.####} m/s"),
        ];

        static IEnumerable<(long, string)> Few(IEnumerable<RunRow> worstFirst, Func<RunRow, FormattableString> why) =>
            worstFirst.Take(WorstOfEachKind).Select(row => (row.Seed, FormattableString.Invariant(why(row))));
    }
}
