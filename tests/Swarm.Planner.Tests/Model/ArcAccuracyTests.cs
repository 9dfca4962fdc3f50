using Swarm.Dynamics;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

/// <summary>Holds the planner's arcs, and the errors that it allows them, against the general propagator.</summary>
public class ArcAccuracyTests
{
    /// <summary>The semi-major axis, the eccentricity, and the orbits to fly.</summary>
    public static TheoryData<double, double, int> HardOrbits => new()
    {
        { 6678e3, 0.001, 3 }, { 7100e3, 0.04, 3 }, { 26_560e3, 0.01, 10 }, { 42_164e3, 0, 30 }, { 24_400e3, 0.725, 3 },
    };

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(0.05, true)]
    [InlineData(0.3, true)]
    [InlineData(0.72, false)]
    [InlineData(0.72, true)]
    [InlineData(0.9, false)]
    public void Between_samples_an_arc_errs_by_less_than_its_allowance(double eccentricity, bool perturbed)
    {
        var random = new RandomStream(1, "arcs");
        Assert.All([false, true], inFlight =>
        {
            var worst = 0.0;
            for (var trial = 0; trial < 6; trial++)
            {
                double Next() => random.Uniform(-1000, 1000);
                var vehicle = At("a", new(trial % 2 * Next() / 20, Next(), Next(), Next(), Next(), Next()));
                var problem = About(eccentricity, Hub, vehicle) with
                {
                    Forces = perturbed ? ForceSettings.Full : ForceSettings.TwoBody,
                    InFlight = inFlight,
                };
                worst = Math.Max(worst, WorstShareOfAllowance(problem));
            }

            Assert.InRange(worst, 0.01, 1);
        });
    }

    [Theory]
    [MemberData(nameof(HardOrbits))]
    public void So_does_one_in_flight_under_tides_eclipses_and_drag(double axis, double eccentricity, int orbits)
    {
        var problem = Unequal(axis, eccentricity, orbits) with { InFlight = true };

        Assert.InRange(WorstShareOfAllowance(problem), 0.01, 1);
    }

    [Theory]
    [MemberData(nameof(HardOrbits))]
    public void Fast_arcs_follow_what_the_small_forces_do(double axis, double eccentricity, int orbits)
    {
        var problem = Unequal(axis, eccentricity, orbits);
        static Vec3 Last(ArcFan fan) => fan.Arcs[0].States[^1].Position;
        static Vec3 Exact(PlanningProblem problem) => Last(ExactArcs.Trace(new(problem), [[], []])[1]);

        var (fast, exact) = (Last(ArcTracer.Trace(new(problem), 1, [])), Exact(problem));
        var without = Exact(problem with { Forces = ForceSettings.J2 });

        Assert.InRange((fast - exact).Norm, 0, 0.001 * (without - exact).Norm);
    }

    [Fact]
    public void The_linear_model_is_the_papers_solution_in_two_body_motion()
    {
        var model = new PlanningModel(About(0.6, Hub));
        var constants = new IntegrationConstants(1, -2, 3, 4, -5, 6);

        Assert.All(Enumerable.Range(0, model.Track.Last + 1), s =>
        {
            var expected = model.Track.Frame(0).Psi(model.Track.Time(s)).Position(constants);
            Assert.InRange((model.Linear.Position(s, constants) - expected).Norm, 0, 1e-4 * expected.Norm + 1e-4);
        });
    }

    [Fact]
    public void An_arcs_covariance_is_that_of_drifts_with_drawn_errors()
    {
        const double Magnitude = 0.05, Direction = 0.02, Noise = 1;
        var thruster = new Thruster { MagnitudeError = Magnitude, DirectionError = Direction };
        var problem = About(0.2, Hub, At("a", new(0, 0, 100, 0, 100, 0)) with { Bus = new() { Thruster = thruster } });
        problem = problem with { Safety = problem.Safety with { Sigma = 3 }, Planner = new() { ProcessNoise = Noise } };
        var (burn, end) = (new Burn(problem.BurnTimes[16], new(0.01, 0.02, 0.03)), 2.6 * problem.Period);
        var expected = ArcSampler.Sample(problem, [[], [burn]])[1][1].Samples.MinBy(at => Math.Abs(at.Time - end));

        // Fixes are perfect, so all that is unknown arises at the burn and after it.
        var (random, frame) = (new RandomStream(1, "errors"), RelativeFrame.About(problem.Reference));
        var step = (expected.Time - burn.Time) / 40;
        var kicks = Enumerable.Range(0, 40).Select(i => burn.Time + (i + 0.5) * step)
            .Select(time => frame.After(time).Psi(expected.Time - time)).ToList();
        var afterBurn = frame.After(burn.Time).Psi(expected.Time - burn.Time) * frame.After(burn.Time).BurnEffect;
        var errors = Enumerable.Range(0, 4000).Select(_ =>
        {
            var miss = afterBurn * (Magnitude * random.Normal() * burn.Rtn + random.Normal3(Direction).Cross(burn.Rtn));
            foreach (var kick in kicks)
            {
                double[] walk = [.. Enumerable.Range(0, 6).Select(_ => random.Normal())];
                miss += kick * (Noise * Math.Sqrt(step / problem.Period) * IntegrationConstants.From(walk));
            }

            return new Vec3(miss.C1, miss.C2, miss.C3);
        }).ToList();

        Assert.All(new Vec3[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(0.8, 0.1, -0.6) }, g =>
            Assert.Equal(1, errors.Average(error => Math.Pow(g.Dot(error), 2)) / expected.Covariance.Along(g), 0.08));
    }

    [Fact]
    public void Expected_fixes_shrink_the_uncertainty_of_later_arcs()
    {
        var problem = Load("visors-5-orbit", "bus.thruster.magnitude-error=0 %");
        double Variance(bool differential)
        {
            Vehicle[] vehicles = [.. problem.Vehicles.Select(own => own with { HasDifferentialFixes = differential })];
            Burn last = new(problem.End, new(0, 0, 1e-3));
            var arcs = ArcSampler.Sample(problem with { Vehicles = vehicles }, [[], [last]]);
            Assert.InRange(arcs[1][0].Samples.First(at => at.Time == problem.End).Covariance.NN, 4.7, 5.3);
            return arcs[1][1].Samples[0].Covariance.NN;
        }

        Assert.InRange(Variance(differential: true), 1e-6, 1e-4);
        Assert.InRange(Variance(differential: false), 0.01, 0.5);
    }

    // A spacecraft with a third more area than the chief, at an equinox, when every orbit has its eclipse.
    private static PlanningProblem Unequal(double axis, double eccentricity, int orbits)
    {
        var orbit = new KeplerianElements(axis, eccentricity, 0.3, 0.3, 1, 0.5);
        var (vehicle, larger) = (At("a", new(3, 2000, 0, 300, 0, 300)), new Bus { Area = 1.3 * Hub.Bus.Area });
        var estimate = vehicle.Estimate with { DifferentialDrag = larger.Ballistics.Drag - Hub.Bus.Ballistics.Drag };
        return Circular(Hub, vehicle with { Bus = larger, Estimate = estimate }) with
        {
            Epoch = Epoch.Parse("2024-03-20T00:00:00 UTC"),
            Forces = ForceSettings.Full with { Eclipses = true },
            Reference = orbit.ToState(),
            Period = orbit.Period,
            BurnTimes = [0],
            End = orbit.Period,
            Safety = new() { Separation = 20, Horizon = (orbits - 1) * orbit.Period, Sigma = 0 },
        };
    }

    private static double WorstShareOfAllowance(PlanningProblem problem)
    {
        var model = new PlanningModel(problem);
        var (track, fans) = (model.Track, Certifier.Trace(model, [[], []]));
        var frame = RelativeFrame.About(problem.Reference);
        InertialState[] truth = [problem.Reference, frame.ToInertial(problem.Vehicles[1].Estimate.Constants)];
        var propagator = new Propagator(new(problem.Epoch, problem.Modelled()));
        Ballistics[] ballistics = [.. problem.Vehicles.Select(vehicle => vehicle.Bus.Ballistics)];
        double time = 0, worst = 0;
        for (var s = 0; s < track.Last; s++)
        {
            propagator.Advance(truth, ballistics, time, time = track.Time(s, 0.5));
            var pair = new ArcPair(model, fans[1].Arcs[0], fans[0].Arcs[0], s);
            var expected = RtnFrame.Of(truth[0]).FromInertial(truth[1].Position - truth[0].Position);
            worst = Math.Max(worst, (pair.Offset(new(0.5)) - expected).Norm / (pair.Required - model.Clearance));
        }

        return worst;
    }
}
