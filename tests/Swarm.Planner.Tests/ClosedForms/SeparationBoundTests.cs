using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

public class SeparationBoundTests
{
    private static readonly SafetyPlane[] Planes = Enum.GetValues<SafetyPlane>();

    [Fact]
    public void A_bound_never_exceeds_the_brute_force_minimum()
    {
        var random = new RandomStream(1, "bounds");
        var positive = 0;
        for (var i = 0; i < 6000; i++)
        {
            var (c, e, plane) = (Constants(random), random.Uniform(0, 0.9), Planes[i % 3]);
            var bound = SeparationBound.Of(c, e, plane).Value;

            Assert.True(bound <= BruteForce.LeastSeparation(c, e, random.Uniform(0, 7), plane) + 1e-9, $"case {i}");
            positive += bound > 1 ? 1 : 0;
        }

        Assert.True(positive > 4000);
    }

    [Fact]
    public void A_bound_that_allows_for_drift_never_exceeds_the_brute_force_minimum()
    {
        var random = new RandomStream(2, "bounds");
        var wrongWithoutDrift = 0;
        for (var i = 0; i < 900; i++)
        {
            var c = Constants(random) with { C1 = 3 * random.Normal() };
            var (e, plane) = (random.Uniform(0, 0.8), Planes[i % 3]);
            var least = BruteForce.LeastSeparation(c, e, random.Uniform(0, 7), plane);

            Assert.True(SeparationBound.Within(1, c, e, plane).Value <= least + 1e-9, $"case {i}");
            wrongWithoutDrift += SeparationBound.Of(c, e, plane).Value > least ? 1 : 0;
        }

        Assert.True(wrongWithoutDrift > 20);
    }

    [Fact]
    public void A_planar_bound_is_reached_for_the_worst_argument_of_perigee()
    {
        var random = new RandomStream(3, "bounds");
        for (var i = 0; i < 40; i++)
        {
            var (c, e, plane) = (Constants(random), i < 10 ? 0 : random.Uniform(0, 0.7), Planes[1 + i % 2]);
            var worst = Enumerable.Range(0, 360).Min(w => BruteForce.LeastSeparation(c, e, w * Math.PI / 180, plane));

            Assert.Equal(worst, Math.Max(0, SeparationBound.Of(c, e, plane).Value), 1.0);
        }
    }

    [Fact]
    public void Gradients_match_finite_differences()
    {
        var random = new RandomStream(4, "bounds");
        for (var i = 0; i < 600; i++)
        {
            var c = Constants(random) with { C1 = random.Normal() };
            var (e, plane) = (random.Uniform(0, 0.9), Planes[i % 3]);
            var step = 1e-6 * IntegrationConstants.Unit(random.Index(6));

            var rise = SeparationBound.Within(1, c + step, e, plane).Value
                - SeparationBound.Within(1, c, e, plane).Value;

            Assert.Equal(rise, SeparationBound.Within(1, c, e, plane).Gradient.Dot(step), 1e-10);
        }
    }

    [Fact]
    public void The_papers_linear_RT_condition_is_unsafe_as_printed()
    {
        // On the printed boundary |c₂| = (1 + ρ)c₃₄ + ε the arcs come within ε/ρ.
        const double E = 0.5, Separation = 100, Size = 200;
        var printed = new IntegrationConstants(0, (2 + E) * Size + Separation, 0, Size, 0, 0);
        var corrected = printed with { C2 = (2 + E) * Size + (1 + E) * Separation };

        Assert.Equal(
            Separation / (1 + E), BruteForce.LeastSeparation(printed, E, 0, SafetyPlane.RadialTangential), 1e-6);
        Assert.Equal(Separation, BruteForce.LeastSeparation(corrected, E, 0, SafetyPlane.RadialTangential), 1e-6);
        Assert.Equal(Separation, SeparationBound.RadialTangential(corrected, E).Value, 1e-9);
    }

    [Fact]
    public void Coincident_arcs_have_a_bound_of_zero_and_a_way_out()
    {
        foreach (var plane in Planes)
        {
            var bound = SeparationBound.Of(default, 0.3, plane);

            Assert.Equal(0, bound.Value);
            Assert.InRange(bound.Gradient.Dot(bound.Gradient), 0.1, 100);
        }
    }

    private static IntegrationConstants Constants(RandomStream random)
    {
        var (inPlane, outOfPlane) = (random.Normal3(100), random.Normal3(100));
        return new(0, 3 * inPlane.X, inPlane.Y, inPlane.Z, outOfPlane.X, outOfPlane.Y);
    }
}
