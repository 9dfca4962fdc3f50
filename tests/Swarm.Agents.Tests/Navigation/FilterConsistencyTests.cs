using MathNet.Numerics.Distributions;
using Swarm.Dynamics;
using Swarm.Truth;

namespace Swarm.Agents.Tests;

/// <summary>The filter's errors against its covariance. For six constants the mean NEES should be 6.</summary>
public class FilterConsistencyTests
{
    private static readonly Vec3 Kick = new(0.005, -0.02, 0.04);

    /// <summary>
    /// Converged; just after a burn; after it is measured; in an outage of fixes; of the chief; at last.
    /// </summary>
    private static readonly double[] Checks = [2990, 3050, 3400, 4400, 5900, 7000];

    [Fact]
    public void With_differential_fixes_the_mean_NEES_lies_within_its_bounds_at_every_stage()
    {
        const int seeds = 400;
        var means = MeanNees(seeds, seed => new(seed, faults: Outage));

        // It must not be overconfident, at 99.9 %. It may be cautious, but by less than a quarter of the variance.
        Assert.All(means, mean => Assert.InRange(mean, 4.6, ChiSquared.InvCDF(6 * seeds, 0.9995) / seeds));
    }

    [Theory]
    [InlineData("sun-synchronous", true, false)]
    [InlineData("sun-synchronous", false, true)]
    [InlineData("low", false, false)]
    [InlineData("eccentric", false, false)]
    [InlineData("eccentric", true, true)]
    [InlineData("geostationary", false, false)]
    public void It_is_not_overconfident_in_other_settings(string orbit, bool isVirtual, bool continuous)
    {
        const int seeds = 12;
        var role = isVirtual ? NavigationRole.VirtualDeputy : NavigationRole.Deputy;
        var means = MeanNees(seeds, seed => new(seed, orbit, role, faults: Outage), continuous ? 380 : 0);

        Assert.All(means, mean => Assert.InRange(mean, 2, ChiSquared.InvCDF(6 * seeds, 0.9995) / seeds));
    }

    [Theory]
    [InlineData("sun-synchronous", false, true)]
    [InlineData("sun-synchronous", true, false)]
    [InlineData("eccentric", true, true)]
    [InlineData("geostationary", false, true)]
    public void Perfect_sensors_give_centimetres_and_no_false_alarm(string orbit, bool isVirtual, bool perturbed)
    {
        var role = isVirtual ? NavigationRole.VirtualDeputy : NavigationRole.Deputy;
        var flight = new FilterFlight(1, orbit, role, new(), perturbed ? ForceSettings.Full : ForceSettings.TwoBody)
            .Fire(new(3000, Kick)).Fire(new(4010, Kick, 400)).To(9030);

        Assert.All(flight.Error.ToArray(), error => Assert.InRange(error, -0.02, 0.02));
        Assert.InRange(flight.Nees, 0, 30);
        Assert.Equal(0, flight.Filter.Surprises);
    }

    [Fact]
    public void A_very_poor_receiver_is_not_believed_too_much_at_the_start()
    {
        var poor = new Navigation { Position = 500, Velocity = 5, RelativePosition = 200, RelativeVelocity = 2 };

        var mean = Enumerable.Range(0, 50)
            .Average(seed => new FilterFlight(seed, bus: new() { Navigation = poor }).To(120).Nees);

        Assert.InRange(mean, 4.5, 7.8);
    }

    [Fact]
    public void The_differential_drag_is_found_from_a_start_eleven_times_too_high()
    {
        var flight = new FilterFlight(1).To(0);
        Assert.Equal(11 * 2.3 * (0.206 - 0.285) / 12, flight.Solution.Estimate.DifferentialDrag, 1e-9);

        var estimate = flight.To(11600).Solution.Estimate;

        var sigma = Math.Sqrt(estimate.Covariance[^1]);
        Assert.InRange(sigma / -flight.TrueDrag, 0, 0.03);
        Assert.Equal(flight.TrueDrag, estimate.DifferentialDrag, 3 * sigma);
    }

    private static Fault Outage => new(FaultKind.NavigationOutage, 3500) { Spacecraft = ["deputy"], Duration = 950 };

    private static double[] MeanNees(int seeds, Func<int, FilterFlight> start, double burnDuration = 0)
    {
        var means = new double[Checks.Length];
        for (var seed = 0; seed < seeds; seed++)
        {
            var flight = start(seed);
            foreach (var (stage, time) in Checks.Index())
            {
                flight.HearsChief = stage != 4;
                if (stage is 1 or 4)
                    flight.Fire(new(Checks[stage - 1] + 20, Kick, burnDuration));
                means[stage] += flight.To(time).Nees / seeds;
            }
        }

        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(' ', means.Select(mean => $"{mean:0.00}")));
        return means;
    }
}
