using Swarm.Dynamics;

namespace Swarm.Benchmarks;

/// <summary>Whole closed-loop runs of the installed tool, from the start of the process to its end.</summary>
internal sealed class RunRows : ISpeedRows
{
    public string Name => "run";

    public int Order => 80;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        (string, double, long?)[] cases = [("visors-2-orbit", 10, null), ("swarm-100", 200, 2_000_000_000)];
        foreach (var (scenario, limit, bytes) in cases)
        {
            var (_, seconds, peak) = Timing.Cold(() => InstalledTool.Run(["run", scenario]), run => run.Seconds);
            yield return new($"`swarm run {scenario}`", seconds, seconds / yardstick.Value, limit, "E", peak, bytes);
        }
    }
}

/// <summary>A Monte Carlo campaign on two cores, and again on one.</summary>
internal sealed class CampaignRows : ISpeedRows
{
    private static readonly string[] Campaign =
    [
        "campaign", "visors-5-orbit", "--runs", "25",
        "--set", "truth.gravity-degree=60", "--set", "truth.gravity-order=60",
    ];

    public string Name => "campaign";

    public int Order => 70;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        string[] arguments = [.. Campaign, "--set", $"truth.gravity-file=\"{WriteField()}\""];
        var two = InstalledTool.Run(arguments, cores: "0,1");
        var ratio = two.Seconds / yardstick.Value;
        yield return new("25 runs of `visors-5-orbit` at 60×60", two.Seconds, ratio, 100, "E", two.PeakBytes);

        var one = InstalledTool.Run(arguments, cores: "0");
        yield return new("The same on two cores", two.Seconds, two.Seconds / one.Seconds, 1 / 1.7, "× one core");
    }

    // The built-in field ends at degree 36. The Earth's J2 with the rest drawn by Kaula's rule costs what any does.
    private static string WriteField()
    {
        var random = new RandomStream(1, "gravity field");
        var path = Path.Combine(InstalledTool.Folder, "kaula.gfc");
        File.WriteAllLines(path,
        [
            $"earth_gravity_constant {Earth.Mu}", $"radius {Earth.Radius}", "max_degree 60", "end_of_head",
            .. from n in Enumerable.Range(2, 59)
            from m in Enumerable.Range(0, n + 1)
            let size = 1e-5 / (n * n)
            let cosine = (n, m) == (2, 0) ? -4.841654e-4 : size * random.Normal()
            select $"gfc {n} {m} {cosine} {(m == 0 ? 0 : size * random.Normal())}",
        ]);
        return path;
    }
}
