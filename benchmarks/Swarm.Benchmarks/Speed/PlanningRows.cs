using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>A whole certified plan in this process, once the code is compiled and the caches are full.</summary>
internal sealed class WarmPlanRows : ISpeedRows
{
    public string Name => "warm-plan";

    public int Order => 10;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        var scenario = Scenario.Load("eccentric-paper", null);
        var seconds = Timing.Warm(() =>
        {
            if (TransferPlanner.Plan(scenario.ToPlanningProblem()) is { Safe: false } refusal)
                throw new InvalidOperationException(refusal.Reason);
        });
        yield return new("Certified plan, `eccentric-paper`, warm", seconds, seconds / yardstick.Value, 0.5, "E");
    }
}

/// <summary>The <c>solve_s</c> of a fresh process of the installed tool.</summary>
internal sealed class ColdPlanRows : ISpeedRows
{
    public string Name => "cold-plan";

    public int Order => 20;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        (string, double, long?)[] cases =
            [("eccentric-paper", 4, null), ("lattice-12", 8, null), ("lattice-100", 60, 1_000_000_000)];
        foreach (var (scenario, limit, bytes) in cases)
        {
            var (seconds, peak) = InstalledTool.Plan(scenario);
            yield return new(
                $"Certified plan, `{scenario}`, cold", seconds, seconds / yardstick.Value, limit, "E", peak, bytes);
        }
    }
}

/// <summary>How planning time grows when the lattice of <c>swarm-100</c> is carried on to a thousand.</summary>
internal sealed class ScalingRows : ISpeedRows
{
    public string Name => "scaling";

    public int Order => 30;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        var (hundred, _) = InstalledTool.Plan("swarm-100");
        var path = Path.Combine(InstalledTool.Folder, "swarm-1000.conf");
        File.WriteAllText(path, Extended(1000));
        var (thousand, peak) = InstalledTool.Plan(path);
        yield return new(
            "Planning 1,000 spacecraft", thousand, thousand / hundred, 30, "× 100 spacecraft", peak, 4_000_000_000);
    }

    // Every spacecraft is given anew: the example breaks ties within its outermost ring in another order.
    private static string Extended(int count)
    {
        var slots = SwarmDesign.HighDensity(count, spacing: 150).Slots.Select((c, k) =>
            $"spacecraft.s{k + 1} {{ initial = {At(c.C3, c.C4)}, target = {At(c.C3 + 75, c.C4 + 43.3)} }}");
        return string.Join('\n', slots.Prepend(Examples.Text("swarm-100")));

        static string At(double x, double y) => $"[0, 0, {x:F2}, {y:F2}, {x:F2}, {y:F2}]";
    }
}
