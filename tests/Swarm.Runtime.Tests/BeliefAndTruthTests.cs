using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime.Tests;

/// <summary>The truth draws errors of the stated sizes, and β covers them.</summary>
public class BeliefAndTruthTests
{
    private const string Pair = """
        epoch = "2024-01-01T00:00:00 UTC"
        reference { chief = a, semi-major-axis = 6828 km, eccentricity = 0.001, inclination = 98 deg }
        truth { gravity-degree = 2, gravity-order = 0, third-body = off }
        transfer.duration = 2 orbits
        safety.separation = 10 m
        spacecraft { a {}, b.initial = [0, -400, 0, 40, 0, 0] }

        """;

    [Fact]
    public void Initial_and_ballistic_errors_are_drawn_with_their_sigmas()
    {
        var scenario = Scenario.Parse(
            Pair + "bus.ballistic-error = 5 %, spacecraft.b.initial-error = [1, 2, 3, 4, 5, 6]");
        var worlds = Enumerable.Range(0, 1000).Select(seed => World(scenario.WithSeed(seed))).ToList();

        var errors = worlds.ConvertAll(
            world => world.Frame.ToConstants(world.StateOf(1)) - scenario.Spacecraft[1].Initial);

        Assert.All(Enumerable.Range(0, 6), j => Assert.Equal(1, Rms(errors.Select(error => error[j])) / (j + 1), 0.08));
        Assert.Equal(0.05, Rms(worlds.Select(world => world.Buses[1].Area / scenario.DefaultBus.Area - 1)), 0.004);
    }

    [Fact]
    public void The_density_wanders_about_its_model_with_the_stated_sigma_and_memory()
    {
        var air = new TrueDensity(new(0.3, 3600), seed: 1, start: 0);

        double[] hourly = [.. Enumerable.Range(0, 20_000).Select(hour => air.FactorAt(3600.0 * hour) - 1)];

        Assert.Equal(0, hourly.Average(), 0.01);
        Assert.Equal(0.3, Rms(hourly), 0.01);
        Assert.Equal(Math.Exp(-1), Correlation(hourly, 1), 0.03);
    }

    [Fact]
    public void Fix_errors_have_their_sigma_and_correlation_time()
    {
        var world = World(Scenario.Parse(Pair + """
            bus.navigation { relative-position = 1 cm, correlation-time = 10 min }
            truth { drag = off, solar-pressure = off }
            """));

        double[] errors = [.. Enumerable.Range(0, 20_000).Select(minute =>
        {
            world.AdvanceTo(60.0 * minute);
            var measured = world.Fix(1)!.Value.Carrier.Minus(world.Fix(0)!.Value.Carrier);
            return measured.Minus(world.StateOf(1).Minus(world.StateOf(0))).Position.X;
        })];

        Assert.Equal(0.01, Rms(errors), 0.0006);
        Assert.Equal(Math.Exp(-1), Correlation(errors, 10), 0.06);
    }

    [Theory]
    [InlineData("bus.ballistic-error = 5 %")]
    [InlineData("spacecraft.b.initial-error = 2 m")]
    [InlineData("spacecraft.b.bus.area = 0.215 m2, truth.density-error = 40 %")]
    [InlineData("bus.ballistic-error = 20 %, reference.semi-major-axis = 42164 km, safety.horizon = 0")]
    public void The_certified_bound_holds_for_nearly_every_draw_and_would_not_without_the_key(string keys)
    {
        var scenario = Scenario.Parse(Pair + keys);
        var certificate = Certificate.Check(scenario.ToPlanningProblem(), [[], []]);

        var audited = Enumerable.Range(0, 200).Select(seed => Audit(World(scenario.WithSeed(seed)), scenario)).ToList();

        Assert.InRange(audited.Count(least => least < certificate.Margin + scenario.Safety.Separation), 0, 2);
        Assert.InRange(audited.Count(least => least < certificate.MinSeparation - 1), 20, 200);
    }

    [Theory]
    [InlineData("3d", "b", 0.19)]
    [InlineData("3d", "a", 0.19)]
    [InlineData("3d", "b", 0.215)]
    [InlineData("3d", "a", 2)]
    [InlineData("rn", "b", 0.4)]
    public void The_certificate_covers_tumbling_from_any_moment(string plane, string who, double area)
    {
        var scenario = Scenario.Parse(Pair + FormattableString.Invariant($"""
            spacecraft.{who}.bus.tumbling-area = {area} m2, spacecraft.b.initial = [0, -400, 0, 40, 0, 40]
            safety.sigma = 0, safety.plane = {plane}
            """));
        var certified = Certificate.Check(scenario.ToPlanningProblem(), [[], []]).Margin + scenario.Safety.Separation;

        var least = Enumerable.Range(0, 24).Min(eighth =>
        {
            var fault = new Fault(FaultKind.SafeMode, eighth * scenario.Period / 8) { Spacecraft = [who] };
            return Audit(World(scenario, fault), scenario);
        });

        Assert.InRange(least - certified, 0, 0.05 * least + 3);
    }

    [Fact]
    public void The_world_the_audit_and_the_figures_agree_on_a_spacecraft_that_tumbles_for_a_time()
    {
        var scenario = Scenario.Parse(Pair + "bus.tumbling-area = 0.4 m2");
        var world = World(scenario, new Fault(FaultKind.Crash, 1000) { Spacecraft = ["b"], Duration = 2000 });
        var (calm, end) = (World(scenario), scenario.Transfer.Duration);
        var flown = SafetyAudit.Run(world, SafetyPlane.ThreeD, 10, end, 0).Flown!;

        world.AdvanceTo(flown.Time);
        calm.AdvanceTo(flown.Time);

        Assert.Equal(flown.Separation, (world.StateOf(1).Position - world.StateOf(0).Position).Norm, 0.01);
        var retraced = world.Flight.Retrace([flown.Time]).Single().States[1];
        Assert.InRange((retraced.Position - world.StateOf(1).Position).Norm, 0, 0.01);
        Assert.InRange((calm.StateOf(1).Position - world.StateOf(1).Position).Norm, 10, 1000);
    }

    [Fact]
    public void With_a_ballistic_error_equal_buses_get_a_plan_that_survives_five_percent_more_area()
    {
        var file = Path.Combine(Repository.Root, "tests", "Cases", "verdicts", "equal-buses.conf");
        var heavier = Scenario.Load(file, ["spacecraft.b.bus.area=0.2163 m2", "safety.sigma=0"]).ToPlanningProblem();

        var plan = TransferPlanner.Plan(Scenario.Load(file, ["bus.ballistic-error=5 %"]).ToPlanningProblem());

        var burns = plan.Vehicles.Select(vehicle => vehicle.Burns).ToList();
        Assert.True(!plan.Safe || Certificate.Check(heavier, burns).Safe);
    }

    private static TruthWorld World(Scenario scenario, params Fault[] faults) =>
        new(scenario.ToTruthSetup(scenario.ToAgents()) with { Start = 0 }, new(faults));

    private static double Audit(TruthWorld world, Scenario scenario) => SafetyAudit
        .Run(world, scenario.Safety.Plane, 10, scenario.Transfer.Duration, scenario.Safety.Horizon)
        .MinPassiveSeparation;

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static double Correlation(double[] values, int lag) =>
        values.Zip(values[lag..], (a, b) => a * b).Average() / values.Average(value => value * value);
}
