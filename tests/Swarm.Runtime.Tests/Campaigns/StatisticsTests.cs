namespace Swarm.Runtime.Tests;

public class StatisticsTests
{
    [Theory]
    [InlineData(0, 25)]
    [InlineData(0, 1000)]
    [InlineData(5, 1000)]
    [InlineData(7, 20)]
    [InlineData(3, 1_000_000)]
    public void At_the_upper_bound_so_few_violations_have_a_chance_of_five_per_cent(int violations, int runs)
    {
        var rate = PointSummary.UpperBound(violations, runs);

        // The binomial sum, term by term.
        var (term, chance) = (Math.Pow(1 - rate, runs), 0.0);
        for (var k = 0; k <= violations; term *= (runs - k) / (k + 1.0) * rate / (1 - rate), k++)
            chance += term;
        Assert.Equal(0.05, chance, 1e-6);
    }

    [Fact]
    public void Percentiles_interpolate_and_skip_what_is_missing()
    {
        var figure = Distribution.Of([40, double.NaN, 10, 30, 20, 50])!;

        Assert.Equal(
            [5, 30, Math.Sqrt(250), 10, 12, 20, 30, 40, 48, 49.6, 50],
            [
                figure.Count, figure.Mean, figure.Deviation, figure.Min, figure.P5, figure.P25, figure.P50, figure.P75,
                figure.P95, figure.P99, figure.Max,
            ],
            (double a, double b) => Math.Abs(a - b) < 1e-12);
        Assert.Null(Distribution.Of([double.NaN]));
    }

    [Fact]
    public void A_failed_run_is_not_safe_and_widens_the_bound()
    {
        RunRow[] rows = [Row(1, 12), Row(2, 9), Row(3, 11), new(0, 4) { Error = "fell to Earth" }];

        var result = CampaignResult.Of(ToyCampaign.Plan(4), rows);

        var point = result.Points[0];
        Assert.Equal((4, 1, 1, 1 / 3.0), (point.Runs, point.Violations, point.Failed, point.ViolationRate));
        Assert.Equal(PointSummary.UpperBound(2, 4), point.ViolationBound);
        Assert.Equal(new(2, "passive separation 9 m", "swarm run resolved/scenario.conf --seed 2"), point.Worst[0]);
        Assert.Contains(point.Worst, run => run is { Seed: 4, Reason: "failed: fell to Earth" });
        Assert.False(CampaignResult.Of(ToyCampaign.Plan(2), [rows[0], rows[3] with { Seed = 2 }]).Safe);

        static RunRow Row(long seed, double separation) =>
            new(0, seed) { Safe = separation >= 10, Reached = true, Figures = [.. Figure.All.Select(_ => separation)] };
    }
}
