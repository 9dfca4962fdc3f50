using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public class LimitTests
{
    private static readonly Dictionary<string, Func<string>> Excesses = new()
    {
        ["size"] = () => new string('#', Limits.ScenarioBytes),
        ["lists in lists"] = () => "x = " + new string('[', 100_000),
        ["objects in objects"] = () => Repeat(100_000, _ => "x {"),
        ["dots"] = () => Repeat(100_000, _ => "x.") + "x = 1",
        ["nesting by substitution"] = () => "x0 = 1\n" + Repeat(100, i => $"x{i + 1}.y = ${{x{i}}}\n"),
        ["doubling text"] = () => "x0 = ab\n" + Repeat(60, i => $"x{i + 1} = ${{x{i}}}${{x{i}}}\n"),
        ["doubling lists"] = () => "x0 = [1]\n" + Repeat(60, i => $"x{i + 1} = ${{x{i}}} ${{x{i}}}\n"),
        ["growing trees"] = () => "x0 = 1\n" + Repeat(20, i => $"x{i + 1} = [{Repeat(10, _ => $"${{x{i}}},")}]\n"),
        ["chain"] = () => Repeat(50_000, i => $"x{i} = ${{x{i + 1}}}\n"),
        ["appends"] = () => Repeat(50_000, _ => "x += 1\n"),
        ["values"] = () => $"x = [{Repeat(1_500_000, _ => "1,")}]",
        ["includes"] = () => Repeat(300, _ => "include \"swarm-6\"\n"),
        ["spacecraft"] = () => Swarm(Limits.Spacecraft),
        ["name"] = () => $"name = {new string('x', 1000)}",
        ["key"] = () => new string('x', 1_000_000) + " { include \"swarm-6\" }",
        ["burn instants"] = () => "transfer.burn-spacing = 1e-6 deg",
        ["duration"] = () => "transfer.duration = 1001 orbits",
        ["horizon"] = () => "safety.horizon = 1e9 days",
        ["faults"] = () => "faults = [{ kind = safe-mode, rate = 1 /s }]",
        ["links"] = () => Swarm(1000) + $"links.overrides = [{Repeat(1000, _ => "{ from = a, loss = 1 },")}]",
    };

    public static TheoryData<string> Kinds => [.. Excesses.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Input_past_a_limit_is_refused_before_it_takes_much_memory(string kind)
    {
        var change = Excesses[kind]();
        var before = GC.GetAllocatedBytesForCurrentThread();

        var problems = Sample.Problems(change);

        Assert.Contains("limit of", problems[0].Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500L * TextFile.Megabyte);
    }

    [Fact]
    public void The_largest_swarm_loads_and_reloads()
    {
        var scenario = Sample.With(Swarm(Limits.Spacecraft - 2));

        Assert.Equal(Limits.Spacecraft, Scenario.From(scenario.Bundle).Spacecraft.Count);
    }

    [Fact]
    public void A_flood_of_mistakes_is_cut_short()
    {
        var problems = Sample.Problems(Repeat(10_000, i => $"mistake{i} = 1\n"));

        Assert.Equal(Limits.Problems + 1, problems.Count);
        Assert.Contains("more problems", problems[^1].Cause);
    }

    private static string Swarm(int count) => Repeat(count, i =>
        $"spacecraft.s{i} {{ initial = [0, {200 + i}, 0, 0, 0, 0], target = [0, {200 + i}, 10, 0, 10, 0] }}\n");

    private static string Repeat(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(piece));
}
