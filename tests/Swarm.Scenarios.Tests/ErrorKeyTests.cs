using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public class ErrorKeyTests
{
    [Fact]
    public void Without_the_keys_nothing_is_in_doubt()
    {
        var scenario = Sample.With();
        var (spacecraft, bus) = (scenario.Spacecraft[0], scenario.Spacecraft[0].Bus);

        Assert.Null(spacecraft.InitialError);
        Assert.Null(bus.TumblingBallistics);
        Assert.Equal((0, 0), (bus.BallisticError, bus.Navigation.CorrelationTime));
        Assert.Equal(0, scenario.Forces.DensityError.Sigma);
    }

    [Fact]
    public void The_keys_are_read_in_SI_units_and_a_bus_inherits_them()
    {
        var scenario = Sample.With("""
            bus { ballistic-error = 5 %, tumbling-area = 0.3 m2, navigation.correlation-time = 10 min }
            truth { density-error = 30 %, density-correlation-time = 2 h }
            spacecraft.a.initial-error = 50 cm
            spacecraft.b { initial-error = [1, 2 km, 3, 4, 5, 0], bus.mass = 6 kg }
            """);
        var bus = scenario.Spacecraft[1].Bus;

        Assert.Equal(new IntegrationConstants(0.5, 0.5, 0.5, 0.5, 0.5, 0.5), scenario.Spacecraft[0].InitialError);
        Assert.Equal(new IntegrationConstants(1, 2000, 3, 4, 5, 0), scenario.Spacecraft[1].InitialError);
        Assert.Equal((0.05, 600), (bus.BallisticError, bus.Navigation.CorrelationTime));
        Assert.Equal(0.115, bus.TumblingBallistics!.Value.Drag, 1e-12);
        Assert.Equal(0.094, bus.TumblingBallistics.Value.SolarPressure, 1e-12);
        Assert.Equal(new(0.3, 7200), scenario.Forces.DensityError);
    }

    [Theory]
    [InlineData("bus.ballistic-error = 5", "between 0 and 50 %")]
    [InlineData("bus.tumbling-area = -1 m2", "must not be negative")]
    [InlineData("bus.tumbling-area = 20000 m2", "for each kg of mass")]
    [InlineData("bus.navigation.correlation-time = -1 s", "between 0 and 1 day")]
    [InlineData("truth.density-error = 30", "between 0 and 100 %")]
    [InlineData("truth.density-correlation-time = 0 s", "between 1 min and 1000 days")]
    [InlineData("spacecraft.a.initial-error = [1, 1, -1, 1, 1, 1]", "each sigma must not be negative")]
    [InlineData("spacecraft.a.initial-error = [1, 1, 1]", "expected 6 numbers")]
    [InlineData("spacecraft.a.initial-error = 11 km", "must be at most")]
    [InlineData("reference.chief = c, spacecraft.c.initial-error = 1 m", "the chief is the origin")]
    public void A_senseless_value_is_refused(string change, string cause) =>
        Assert.Contains(cause, Assert.Single(Sample.Problems(change)).Cause);
}
