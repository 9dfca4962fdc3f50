using Swarm.Dynamics;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

public class CertificateTests
{
    private static readonly double N = Math.Tau / Circular().Period;

    [Fact]
    public void It_finds_a_fast_pass_between_samples_and_says_when()
    {
        // A 2 km swing across the orbit, 5 m from the hub, that crosses 14° after each half orbit.
        var phase = 14 * Math.PI / 180;
        var problem = Circular(Hub, At("a", new(0, 5, 0, 0, 2000 * Math.Cos(phase), 2000 * Math.Sin(phase))));
        var samples = ArcSampler.Sample(problem, [[], []])[1][0].Samples;

        var certificate = Certificate.Check(problem, [[], []]);

        Assert.InRange(samples.Min(sample => sample.State.Position.Norm), 40, 200);
        Assert.False(certificate.Safe);
        var judgement = PlanJudge.Judge(problem, [[], []], problem.Forces);
        Assert.Equal(judgement.Passive.Separation, certificate.MinSeparation, 0.005);
        Assert.Equal(phase, certificate.Closest!.Time * N % Math.PI, 1e-3);
    }

    [Fact]
    public void It_names_the_failure_that_leads_to_a_conflict_at_any_burn_times()
    {
        // The first burn starts a drift towards the hub, and only the second stops it.
        var problem = Circular(Hub, At("a", new(0, 200, 0, 0, 0, 0)));
        Burn[] burns = [new(123.4, new(0, 0.005, 0)), new(123.4 + problem.Period, new(0, -0.005, 0))];

        var certificate = Certificate.Check(problem, [[], burns]);

        Assert.False(certificate.Safe);
        Assert.Equal(new("a", 123.4, 1), certificate.Closest!.Second);
        Assert.Equal(["a"], certificate.Offenders);
        Assert.Equal(
            [true, false, true], certificate.Arcs.Skip(1).Select(arc => arc.Tightest.Margin > 0));
    }

    [Fact]
    public void A_finite_burn_that_is_safe_whole_fails_if_a_cut_of_it_is_not()
    {
        // The burn turns a swing of 60 m across the orbit into its opposite, so half of it leaves almost none.
        var problem = Circular(Hub, At("a", new(0, 0, 30, 0, 60, 0)));
        problem = problem with { Safety = problem.Safety with { Plane = SafetyPlane.RadialNormal } };
        var push = new Vec3(0, 0, -120 * N);

        var impulse = Certificate.Check(problem, [[], [new(problem.Period, push)]]);
        var finite = Certificate.Check(problem, [[], [new(problem.Period - 50, push, 100)]]);

        Assert.True(impulse.Safe);
        Assert.False(finite.Safe);
        Assert.InRange(finite.MinSeparation, 0, 0.1);
        Assert.Equal(problem.Period, finite.Closest!.Second.FailureTime, 2.0);
    }

    [Fact]
    public void It_judges_the_burn_that_the_thruster_gives_and_not_the_one_asked_for()
    {
        var fine = Circular(Hub, At("a", new(0, 200, 0, 0, 0, 0)));
        var bus = new Bus { Thruster = new() { MinImpulse = 0.048 } };
        var coarse = fine with { Vehicles = [Hub, fine.Vehicles[1] with { Bus = bus }] };
        Burn burn = new(0, new(0, 0.0025, 0));

        Assert.True(Certificate.Check(fine, [[], [burn]]).Safe);
        Assert.False(Certificate.Check(coarse, [[], [burn]]).Safe);
    }

    [Fact]
    public void A_first_burn_that_is_assumed_leaves_no_initial_arc()
    {
        var problem = Circular(Hub, At("a", new(10, 150, 0, 0, 0, 0)));
        var assumed = problem with { Safety = problem.Safety with { FirstBurnAssumed = true } };
        var stop = new Vec3(0, -5 * N, 0);

        Assert.False(Certificate.Check(problem, [[], [new(0, stop)]]).Safe);
        Assert.True(Certificate.Check(assumed, [[], [new(0, stop)]]).Safe);
        Assert.False(Certificate.Check(assumed, [[], [new(1, stop)]]).Safe);
    }

    [Fact]
    public void Beta_is_q_sigma_of_the_pair_plus_the_margin_and_the_tracking_bound()
    {
        // c₂ alone is uncertain, by 3 m and 4 m, and that stays as it is.
        Vehicle Unsure(string name, double along, double sigma) => At(name, default) with
        {
            Estimate = new(0, new(0, along, 0, 0, 0, 0), 0,
                [.. Enumerable.Range(0, 49).Select(i => i == 8 ? sigma * sigma : 0)]),
        };
        var problem = Circular(Unsure("a", 0, 3) with { Target = default(IntegrationConstants) }, Unsure("b", 50, 4));
        problem = problem with { Safety = problem.Safety with { Sigma = 2, Margin = 7 }, TrackingBound = 1.5 };

        var certificate = Certificate.Check(problem, [[], []]);
        var without = Certificate.Check(problem with { Safety = problem.Safety with { Sigma = 0 } }, [[], []]);

        Assert.Equal(20 + 2 * 5 + 7 + 1.5, certificate.Tightest!.Required, 0.01);
        Assert.Equal(20 + 7, without.Tightest!.Required, 0.01);
        Assert.InRange(certificate.Margin, certificate.Tightest.Margin - 0.1, certificate.Tightest.Margin);
    }

    [Fact]
    public void Bounded_drift_asks_for_more_than_modelled_drift_only_where_there_are_perturbations()
    {
        double Extra(PlannerDynamics dynamics) =>
            Margin(dynamics, DriftModel.Modelled) - Margin(dynamics, DriftModel.Bounded);
        double Margin(PlannerDynamics dynamics, DriftModel drift)
        {
            // Drag carries it away from the hub, which bounded drift does not give it credit for.
            var vehicle = At("a", default) with { Estimate = Estimate.Expected(0, new(0, 500, 0, 0, 0, 0), 0.01) };
            var problem = Circular(Hub, vehicle) with { Forces = new() { Drag = true } };
            problem = problem with { Safety = problem.Safety with { Drift = drift } };
            return Certificate.Check(problem with { Planner = new() { Dynamics = dynamics } }, [[], []]).Margin;
        }

        Assert.InRange(Extra(PlannerDynamics.TwoBody), -0.1, 0.3);
        Assert.InRange(Extra(PlannerDynamics.Full), 20, 500);
    }

    [Fact]
    public void The_separating_plane_is_as_good_as_any()
    {
        var random = new RandomStream(1, "ellipsoids");
        for (var trial = 0; trial < 200; trial++)
        {
            Vec3 a = random.Normal3(8), b = random.Normal3(2), d = random.Normal3(60);
            var covariance = Outer(a) + Outer(b);
            double Distance(Vec3 g) => g.Dot(d) - 3 * Math.Sqrt(covariance.Along(g));
            var best = Enumerable.Range(0, 3000).Max(_ => Distance(random.Normal3(1).Unit));

            var found = Distance(covariance.SeparatingDirection(d, 3, 10));

            Assert.True(best < 10 || found > 0.98 * best - 0.1, $"{found} against {best}");
        }

        static PositionCovariance Outer(Vec3 v) =>
            new(v.X * v.X, v.Y * v.Y, v.Z * v.Z, v.X * v.Y, v.X * v.Z, v.Y * v.Z);
    }

    [Fact]
    public void Burns_out_of_order_are_refused() => Assert.Throws<ArgumentException>(() => Certificate.Check(
        Circular(Hub, At("a", new(0, 99, 0, 0, 0, 0))), [[], [new(9, new(0, 0, 0.01)), new(5, new(0, 0, 0.01))]]));
}
