using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>One combination of the swept values, and the scenario that it gives.</summary>
internal sealed record SweepPoint(int Index, IReadOnlyList<string> Values, Scenario Scenario);

/// <summary>Names one run of a campaign.</summary>
internal readonly record struct RunKey(int Point, long Seed);

/// <summary>
/// The runs of a campaign. Every point flies the same seeds, so that points differ by the sweep alone.
/// </summary>
internal sealed record CampaignPlan(IReadOnlyList<Sweep> Sweeps, IReadOnlyList<SweepPoint> Points, int RunsPerPoint)
{
    public const int MaxPoints = 1_000;
    public const int MaxRuns = 1_000_000;

    public string Name => Points[0].Scenario.Name;

    public long FirstSeed => Points[0].Scenario.Seed;

    public int Count => Points.Count * RunsPerPoint;

    public IEnumerable<RunKey> Runs => Points.SelectMany(point =>
        Enumerable.Range(0, RunsPerPoint).Select(run => new RunKey(point.Index, FirstSeed + run)));

    /// <summary>
    /// Loads the scenario of every point, so that a bad key or value is refused before anything flies.
    /// </summary>
    /// <param name="load">Gives the scenario with these further KEY=VALUE overrides.</param>
    public static CampaignPlan Create(Func<IReadOnlyList<string>, Scenario> load, IReadOnlyList<Sweep> sweeps, int runs)
    {
        CheckSize(sweeps, runs);
        IEnumerable<string[]> combinations = [[]];
        foreach (var sweep in sweeps)
            combinations = combinations.SelectMany(_ => sweep.Values, string[] (earlier, value) => [.. earlier, value]);

        var points = new List<SweepPoint>();
        var problems = new List<InputProblem>();
        foreach (var values in combinations)
        {
            var overrides = sweeps.Zip(values, (sweep, value) => $"{sweep.Key}={value}").ToList();
            try
            {
                points.Add(new SweepPoint(points.Count, values, load(overrides)));
            }
            catch (InputException refusal)
            {
                problems.AddRange(refusal.Problems.Select(problem => BlameSweep(problem, overrides)));
            }
        }

        var distinct = problems.DistinctBy(problem => (problem.Key, problem.Cause));
        if (problems.Count > 0)
            throw new InputException([.. distinct.Take(Limits.Problems)]);
        if (points[0].Scenario.Seed > long.MaxValue - runs)
            throw new InputException("--runs", 0, "the seeds would pass the largest one; start from a smaller seed");

        return new CampaignPlan(sweeps, points, runs);
    }

    public bool Includes(RunKey run) =>
        run.Point >= 0 && run.Point < Points.Count && run.Seed >= FirstSeed && run.Seed < FirstSeed + RunsPerPoint;

    /// <summary>The reader takes every override for a --set, which is not what the user wrote.</summary>
    private static InputProblem BlameSweep(InputProblem problem, List<string> overrides) =>
        overrides.Exists(text => problem.File == $"--set {Quote.Short(text)}")
            ? problem with { File = Sweep.Option + problem.File["--set".Length..] }
            : problem;

    private static void CheckSize(IReadOnlyList<Sweep> sweeps, int runs)
    {
        if (runs < 1)
            throw new InputException("--runs", 0, "there must be at least one run");

        var keys = sweeps.CountBy(sweep => sweep.Key, StringComparer.OrdinalIgnoreCase);
        if (keys.FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw Sweep.Refusal(repeated, "this key is swept twice; list all its values in one --sweep");

        var points = sweeps.Aggregate(1.0, (count, sweep) => count * sweep.Values.Count);
        if (points > MaxPoints)
            throw Sweep.Refusal(null, $"the sweeps have {points:0} points, and the limit is {MaxPoints}");
        if (points * runs > MaxRuns)
            throw new InputException("--runs", 0, $"that makes {points * runs:0} runs, and the limit is {MaxRuns}");
    }
}
