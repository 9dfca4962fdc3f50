using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>
/// Chooses how many collocation nodes a step needs, from the orbit's geometry alone. An error estimate would give
/// each spacecraft steps of its own; this way neighbours take the same steps, and their errors cancel.
/// </summary>
internal static class StepControl
{
    /// <summary>Stands for a node count where the step must be halved instead.</summary>
    public const int TooLong = GaussRule.MaxNodes + 1;

    /// <summary>The longest step, in radians of orbit, through the edge of the Earth's shadow.</summary>
    private const double PenumbraSweep = 0.004;

    /// <summary>The radians of orbit that 2, 3, 4 and 5 nodes can follow.</summary>
    private static ReadOnlySpan<double> Sweeps => [0.001, 0.075, 0.14, 0.21];

    /// <summary>For each lane, the nodes for a step of h seconds from time t, or <see cref="TooLong"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Nodes(ForceModel forces, in StateBlock block, double t, double h)
    {
        var (lowest, speed, eccentricity) = LowestPoint(forces.Mu, block, h);

        // Thrust turns the velocity too, and its direction converges slowly, so it counts tenfold.
        var sweep = Math.Abs(h) * (speed / lowest + 10 * block.ThrustRtn.Norm() / speed);

        // An eccentric orbit is less smooth, and an error in its energy changes its period far more.
        var effort = sweep * (1 + 3 * eccentricity);
        var nodes = All(2);
        foreach (var limit in Sweeps)
            nodes += Lanes.One & (effort > limit);

        // Harmonics of degree n fade as (R/r)ⁿ. Those that are left ripple n times for each turn over the ground.
        var settings = forces.Settings;
        var degree = Min(All(settings.Degree), 5 * lowest / (lowest - Earth.Radius));
        nodes = Max(nodes, Ceiling(1 + 1 / 2.2 * degree * (sweep + Earth.RotationRate * Math.Abs(h))));

        var halve = effort > Sweeps[^1];
        if (settings.SolarPressure && settings.Eclipses && Any(~halve))
            halve |= (sweep > PenumbraSweep) & MayCrossPenumbra(forces, block, t, h, sweep);
        return Select(halve | (nodes > GaussRule.MaxNodes), All(TooLong), nodes);
    }

    // The least radius that the step can reach, and the speed there or that of a circular orbit if it is more.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Lanes Radius, Lanes Speed, Lanes Eccentricity) LowestPoint(double mu, in StateBlock block, double h)
    {
        var r = block.Position.Norm();
        var squaredSpeed = block.Velocity.SquaredNorm();
        var outward = block.Position.Dot(block.Velocity);
        var twiceEnergy = squaredSpeed - 2 * mu / r;
        var semiLatus = 1 / mu * (r * r * squaredSpeed - outward * outward);
        var eccentricity = Sqrt(Abs(1 + 1 / mu * twiceEnergy * semiLatus));
        var perigee = semiLatus / (1 + eccentricity);
        var fallen = r + h * outward / r - 0.5 * h * h * mu / (r * r);
        var lowest = Max(Max(perigee, Min(r, fallen)), All(Earth.Radius + ReentryException.Altitude));
        return (lowest, Sqrt(Max(twiceEnergy + 2 * mu / lowest, mu / lowest)), Min(eccentricity, Lanes.One));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes MayCrossPenumbra(ForceModel forces, in StateBlock block, double t, double h, Lanes sweep)
    {
        var midway = block.Position.Plus(h / 2, block.Velocity);
        var elevation = Shadow.SunAboveLimb(forces.SurroundingsAt(t + h / 2).Sun, midway);
        return Abs(elevation) - 0.75 * sweep < Shadow.PenumbraAngle;
    }
}
