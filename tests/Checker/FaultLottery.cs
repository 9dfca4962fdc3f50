using Swarm.Dynamics;
using Swarm.Scenarios;
using static System.FormattableString;

namespace Swarm.Checker;

/// <summary>Draws bad links and loss-of-control faults, as overrides that <c>--set</c> accepts.</summary>
internal sealed class FaultLottery(Scenario scenario, long seed)
{
    private static readonly string[] Kinds =
    [
        "partition", "partition", "link-outage", "safe-mode", "crash", "crash", "thruster-loss", "planner-crash",
        "navigation-outage",
    ];

    private readonly RandomStream _random = new(seed, "fault lottery");
    private readonly string[] _names = [.. scenario.Spacecraft.Select(one => HoconWriter.Quoted(one.Name))];
    private readonly IReadOnlyList<double> _instants = scenario.ToPlanningProblem().BurnTimes;

    public IReadOnlyList<string> Draw() =>
    [
        Invariant($"seed={seed}"),
        Invariant($"links.loss={(Chance(0.1) ? _random.Uniform(60, 95) : _random.Uniform(0, 60)):F0} %"),
        Invariant($"links.burst-length={LogUniform(1, 30):F1}"),
        Invariant($"links.delay={LogUniform(0.02, 8):F2} s"),
        Invariant($"links.jitter={LogUniform(0.01, 8):F2} s"),
        Invariant($"links.duplication={_random.Uniform(0, 20):F0} %"),
        Invariant($"links.bandwidth={(Chance(0.2) ? LogUniform(9.6, 100) : 1000):F1} kbit/s"),
        Invariant($"planner.latency={(Chance(0.3) ? _random.Uniform(0, 120) : 0):F0} s"),
        $"planner.host={Pick([.. _names, "ground"])}",
        $"tracking.sanity-check={Pick(["always", "always", "large-burns"])}",
        $"faults=[{string.Join(", ", Enumerable.Range(0, 1 + _random.Index(6)).Select(_ => Fault()))}]",
    ];

    private string Fault()
    {
        var kind = Pick(Kinds);
        var victims = kind switch
        {
            "planner-crash" => "",
            "partition" => Some(1 + _random.Index(_names.Length - 1)),
            _ => Some(Chance(0.25) ? 1 + _random.Index(_names.Length) : 1),
        };

        // Decisions are taken shortly before a burn instant, so that is where most faults are aimed.
        var at = Chance(0.7)
            ? Math.Max(0, Pick(_instants) - LogUniform(0.1, 400))
            : _random.Uniform(0, scenario.Transfer.Duration);
        var length = Chance(0.15) ? "" : Invariant($", for = {LogUniform(1, 1.5 * scenario.Period):F1} s");
        return Invariant($"{{ kind = {kind}, at = {Math.Floor(100 * at) / 100} s{victims}{length} }}");
    }

    private string Some(int count) =>
        $", spacecraft = [{string.Join(", ", _names.OrderBy(_ => _random.Uniform()).Take(count))}]";

    private bool Chance(double probability) => _random.Uniform() < probability;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Index(choices.Count)];

    private double LogUniform(double low, double high) => low * Math.Pow(high / low, _random.Uniform());
}
