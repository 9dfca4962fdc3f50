using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The conical shadow of a spherical Earth.</summary>
internal static class Shadow
{
    /// <summary>A bound on the Sun's apparent radius, in radians.</summary>
    public const double PenumbraAngle = 0.0048;

    /// <summary>The part of the Sun's disc that is in view, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Sunlight(Vec3 sun, in Lanes3 position)
    {
        var elevation = SunAboveLimb(sun, position);
        var light = Lanes.One & (elevation > 0);
        for (var partial = Abs(elevation) < PenumbraAngle; Any(partial); partial = partial.With(First(partial), 0))
            light = light.With(First(partial), InPenumbra(sun, position[First(partial)]));
        return light;
    }

    /// <summary>The sine of the angle from the Earth's limb to the Sun's centre; 1 beyond a right angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes SunAboveLimb(Vec3 sun, in Lanes3 position)
    {
        var toSun = sun - position;
        var fromEarthCentre = Phase.Of(-position.Dot(toSun), position.Cross(toSun).Norm());
        var sinLimb = Earth.Radius / position.Norm();
        var above = fromEarthCentre + new Phase(Sqrt(1 - sinLimb * sinLimb), -sinLimb);
        return Select(above.Cos > 0, above.Sin, Lanes.One);
    }

    // The overlap of two discs of radii a (Sun) and b (Earth) whose centres are c apart.
    private static double InPenumbra(Vec3 sun, Vec3 position)
    {
        var toSun = sun - position;
        var a = Math.Asin(Sun.Radius / toSun.Norm);
        var b = Math.Asin(Earth.Radius / position.Norm);
        var c = Math.Atan2(position.Cross(toSun).Norm, -position.Dot(toSun));
        if (c >= a + b)
            return 1;
        if (c <= Math.Abs(b - a))
            return Math.Max(0, 1 - b * b / (a * a));

        var toChord = ((c - b) * (c + b) + a * a) / (2 * c);
        var halfChord = Math.Sqrt(Math.Max(0, a * a - toChord * toChord));
        var sectors = a * a * Math.Atan2(halfChord, toChord) + b * b * Math.Atan2(halfChord, c - toChord);
        return 1 - (sectors - c * halfChord) / (Math.PI * a * a);
    }
}
