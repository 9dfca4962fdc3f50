using Swarm.Dynamics;
using Swarm.Truth;

namespace Swarm.Agents.Tests;

public class FilterRecoveryTests
{
    /// <summary>χ² of six degrees of freedom passes this once in 25,000 times.</summary>
    private const double Credible = 30;

    [Theory]
    [InlineData(0.05, 0, 0, false, 3200)]
    [InlineData(0.05, 0.5, 0, false, 3200)]
    [InlineData(0.0002, 0, 0, false, 3500)]
    [InlineData(0.05, 0, 400, false, 3700)]
    [InlineData(0.02, 0, 0, true, 4200)]
    public void It_recovers_from_a_burn_that_fell_short_unannounced(
        double size, double efficiency, double duration, bool isVirtual, double by)
    {
        var fault = new Fault(FaultKind.ThrusterDegraded, 0) { Spacecraft = ["deputy"], Efficiency = efficiency };
        var role = isVirtual ? NavigationRole.VirtualDeputy : NavigationRole.Deputy;
        for (var seed = 0; seed < 4; seed++)
        {
            var flight = new FilterFlight(seed, role: role, faults: fault)
                .Fire(new(3010, new(0, size, 0), duration)).To(by);

            Assert.InRange(flight.Filter.Surprises, 1, 3);
            Assert.InRange(flight.Nees, 0, Credible);
            Assert.InRange(flight.To(6000).Nees, 0, Credible);
            Assert.InRange(flight.Solution.Sigma.C1, 0, isVirtual ? 1.5 : 0.03);
        }
    }

    [Theory]
    [InlineData("deputy", 10, 0, 0, false)]
    [InlineData("deputy", 0, 2, -1, false)]
    [InlineData("chief", 10, 10, 0, false)]
    [InlineData("deputy", 30, 0, 0, true)]
    public void A_bias_that_sets_in_and_ends_is_taken_for_what_it_is(
        string victim, double r, double t, double n, bool isVirtual)
    {
        var fault = new Fault(FaultKind.NavigationBias, 3010)
        {
            Spacecraft = [victim],
            Bias = new(r, t, n),
            Duration = 2000,
        };
        var role = isVirtual ? NavigationRole.VirtualDeputy : NavigationRole.Deputy;
        var flight = new FilterFlight(1, role: role, faults: fault);

        Assert.All([3100.0, 5000, 5100, 7000], time => Assert.InRange(flight.To(time).Nees, 0, Credible));
        Assert.Equal(2, flight.Filter.Surprises);
        Assert.InRange(flight.Solution.Sigma.C2, 0, isVirtual ? 3 : 0.1);
    }

    [Fact]
    public void A_burn_cut_short_is_no_surprise_when_it_is_announced()
    {
        var loss = new Fault(FaultKind.ThrusterLoss, 3200) { Spacecraft = ["deputy"] };
        var flight = new FilterFlight(1, faults: loss).Fire(new(3010, new(0, 0.05, 0), 400)).To(3200);

        flight.Filter.BurnCut(3200);

        Assert.InRange(flight.To(3230).Nees, 0, Credible);
        Assert.InRange(flight.To(3600).Nees, 0, Credible);
        Assert.Equal(0, flight.Filter.Surprises);
    }

    [Fact]
    public void Without_the_chief_a_burn_is_measured_by_absolute_fixes_and_the_covariance_shows_it()
    {
        var burn = new Burn(3010, new(0, 0.1, 0));
        var heard = new FilterFlight(1).Fire(burn).To(5000);
        var unheard = new FilterFlight(1).Fire(burn);
        unheard.HearsChief = false;
        var atOnce = unheard.To(3011).Solution.Sigma.C1;

        var later = unheard.To(5000).Solution.Sigma.C1;

        Assert.InRange(later, 10 * heard.Solution.Sigma.C1, atOnce / 2);
    }

    [Fact]
    public void A_deputy_that_has_never_heard_the_chief_is_honest_and_not_ready_until_it_does()
    {
        var outage = new Fault(FaultKind.NavigationOutage, 0) { Spacecraft = ["deputy"], Duration = 4000 };
        var flight = new FilterFlight(1, faults: outage) { HearsChief = false };
        Assert.False(flight.To(3000).Filter.HasEstimate);

        Assert.False(flight.To(7000).Filter.IsReady);
        Assert.InRange(flight.Nees, 0, Credible);

        flight.HearsChief = true;
        Assert.True(flight.To(7700).Filter.IsReady);
        Assert.InRange(flight.Nees, 0, Credible);
        Assert.InRange(flight.Solution.Sigma.C1, 0, 0.2);
    }

    [Fact]
    public void After_a_crash_it_starts_again_from_fixes_alone()
    {
        var flight = new FilterFlight(1).Fire(new(1000, new(0.1, 0.1, 0.1))).To(2000);

        flight.Crash();

        Assert.False(flight.To(2100).Filter.IsReady);
        Assert.InRange(flight.Nees, 0, Credible);
        Assert.True(flight.To(2650).Filter.IsReady);
        Assert.InRange(flight.Nees, 0, Credible);
    }

    [Fact]
    public void Neither_predicting_nor_hearing_early_of_a_burn_changes_the_result()
    {
        var burn = new Burn(1030, new(0, 0.01, 0));
        var quiet = new FilterFlight(1, faults: new Fault(FaultKind.ThrusterLoss, 0) { Spacecraft = ["deputy"] });
        var asked = new FilterFlight(1, faults: new Fault(FaultKind.ThrusterLoss, 0) { Spacecraft = ["deputy"] });
        quiet.Fire(burn).To(1500);

        var before = asked.To(900).Filter.Predict(1030).Estimate.Constants;
        asked.Filter.Burned(burn);
        Assert.Equal(before, asked.Filter.Predict(1030).Estimate.Constants);
        Assert.Equal(before.C1 + 18.5, asked.Filter.Predict(1031).Estimate.Constants.C1, 0.2);

        Assert.Equal(quiet.Solution.Estimate.Constants, asked.To(1500).Solution.Estimate.Constants);
    }
}
