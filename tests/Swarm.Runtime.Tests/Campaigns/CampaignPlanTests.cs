using Swarm.Dynamics;

namespace Swarm.Runtime.Tests;

public class CampaignPlanTests
{
    [Theory]
    [InlineData("links.loss=0%,10 % , 30%", "links.loss", new[] { "0%", "10 %", "30%" })]
    [InlineData("spacecraft.s1.target=[1, 2],[3, 4]", "spacecraft.s1.target", new[] { "[1, 2]", "[3, 4]" })]
    [InlineData("faults=[],[{at=1s, kind=crash}]", "faults", new[] { "[]", "[{at=1s, kind=crash}]" })]
    [InlineData("""spacecraft."a=b".x="1,\"2",3""", "spacecraft.\"a=b\".x", new[] { "\"1,\\\"2\"", "3" })]
    public void A_sweep_splits_at_the_outermost_commas(string text, string key, string[] values)
    {
        var sweep = Sweep.Parse(text);

        Assert.Equal(key, sweep.Key);
        Assert.Equal(values, sweep.Values);
    }

    [Fact]
    public void Every_combination_flies_the_same_seeds()
    {
        var plan = ToyCampaign.Plan(2, ["seed=7"], ["safety.separation=5m,8m", "safety.sigma=1,2,3"]);

        Assert.Equal(
            [(5, 1), (5, 2), (5, 3), (8, 1), (8, 2), (8, 3)],
            plan.Points.Select(point => ((int)point.Scenario.Safety.Separation, (int)point.Scenario.Safety.Sigma)));
        Assert.All(plan.Runs.GroupBy(run => run.Point), runs => Assert.Equal([7, 8], runs.Select(run => run.Seed)));
    }

    [Theory]
    [InlineData("--sweep links.los=1%: links.los: unknown key; did you mean", "links.los=1%,2%")]
    [InlineData("--sweep links.loss=200%", "links.loss=1%,200%")]
    [InlineData("expected KEY=A,B", "links.loss")]
    [InlineData("empty", "links.loss=1%,,2%")]
    [InlineData("given twice", "links.loss=1%,1%")]
    [InlineData("swept twice", "links.loss=1%", "Links.Loss=2%")]
    [InlineData("seeds are not swept", "seed=1,2")]
    public void A_bad_sweep_is_refused(string cause, params string[] sweeps) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ToyCampaign.Plan(1, sweeps)).Message);

    [Fact]
    public void Too_much_is_refused_before_any_scenario_is_read()
    {
        Sweep[] sweeps = [.. Enumerable.Range(0, 70).Select(key => Sweep.Parse($"key{key}=1,2"))];

        Assert.Contains("limit is 1000", Refusal(sweeps, 1));
        Assert.Contains("limit is 1000000", Refusal(sweeps[..1], int.MaxValue));
        Assert.Contains("at least one", Refusal([], 0));

        static string Refusal(Sweep[] sweeps, int runs) => Assert.Throws<InputException>(() =>
            CampaignPlan.Create(_ => throw new InvalidOperationException(), sweeps, runs)).Message;
    }
}
