using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

public class SwarmDesignTests
{
    private const double Separation = 100;

    [Theory]
    [InlineData(0, 100)]
    [InlineData(0, 150)]
    [InlineData(0, 400)]
    [InlineData(0.716, 240)]
    [InlineData(0.716, 900)]
    [InlineData(0.9, 1500)]
    public void A_high_density_swarm_keeps_apart_up_to_its_along_track_tolerance(double e, double spacing)
    {
        var slots = SwarmDesign.HighDensity(8, spacing, phase: 0.4).Slots;
        var tolerance = SwarmDesign.AlongTrackTolerance(spacing, Separation, e);
        double Least(double offset) => LeastSeparation(
            [.. slots.Select((c, i) => c with { C2 = i % 2 == 0 ? offset : -offset })],
            e,
            SafetyPlane.RadialTangential);

        Assert.Equal(spacing, Least(0), 0.05);
        Assert.InRange(Least(tolerance), Separation - 1e-6, 1.03 * Separation);
    }

    [Theory]
    [InlineData(0, 100, 100)]
    [InlineData(0.2, 300, 130)]
    [InlineData(0.716, 240, 411.8)]
    [InlineData(0.9, 120, 900)]
    public void An_RN_separated_swarm_keeps_apart_up_to_its_phase_tolerance(double e, double spacing, double normal)
    {
        var tolerance = SwarmDesign.PhaseTolerance(spacing, normal, Separation, e);
        foreach (var turn in new[] { tolerance, Math.PI - tolerance })
        {
            var design = SwarmDesign.RnSeparated(5, e, spacing, normal, 1, 1 + turn);

            Assert.Equal(Separation, design.Separation, 1e-6);
            Assert.InRange(LeastSeparation(design.Slots, e, design.Plane), Separation - 1e-6, 1.03 * Separation);
        }
    }

    [Fact]
    public void The_lattice_fills_from_the_centre_and_holds_the_papers_initial_swarm()
    {
        var slots = SwarmDesign.HighDensity(1000, 240, phase: Math.Tau / 3).Slots;

        Assert.Equal(1000, slots.Distinct().Count());
        Assert.InRange(double.Hypot(slots[^1].C3, slots[^1].C4) / 240, 16, 17);
        foreach (var (c3, c4) in new[] { (120, 207.9), (120, -207.9), (-240, 0) })
            Assert.Contains(slots.Take(6), c => double.Hypot(c.C3 - c3, c.C4 - c4) < 0.1);
    }

    // Over every pair, a chief at the origin included, and over arguments of perigee.
    private static double LeastSeparation(IReadOnlyList<IntegrationConstants> slots, double e, SafetyPlane plane)
    {
        IntegrationConstants[] all = [default, .. slots];
        return (
            from i in Enumerable.Range(0, all.Length)
            from j in Enumerable.Range(0, i)
            from perigee in Enumerable.Range(0, e == 0 ? 1 : 72)
            select BruteForce.LeastSeparation(all[i] - all[j], e, 0.4 + perigee * Math.PI / 36, plane)).Min();
    }
}
