using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>An angle in each lane, kept as its cosine and sine.</summary>
internal readonly record struct Phase(Lanes Cos, Lanes Sin)
{
    /// <summary>Adds the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phase operator +(in Phase a, in Phase b) =>
        new(a.Cos * b.Cos - a.Sin * b.Sin, a.Sin * b.Cos + a.Cos * b.Sin);

    public static Phase Of(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(All(cos), All(sin));
    }

    /// <summary>The direction of (x, y). At the origin, which has none, both parts are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phase Of(Lanes x, Lanes y)
    {
        var scale = 1 / Sqrt(x * x + y * y + 1e-200);
        return new(scale * x, scale * y);
    }
}

/// <summary>Places on the WGS84 ellipsoid, with heights in metres.</summary>
internal readonly record struct Geodetic(Phase Latitude, Phase Longitude, Lanes Height)
{
    private const double AxisRatio = 1 - Earth.Flattening;
    private const double SquaredEccentricity = 1 - AxisRatio * AxisRatio;

    /// <summary>Bowring's formula, whose latitude is good to 1e-8 rad at any height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Geodetic Of(in Lanes3 itrf)
    {
        const double Evolute = SquaredEccentricity * Earth.Radius;
        var fromAxis = Sqrt(itrf.X * itrf.X + itrf.Y * itrf.Y);
        var (cos, sin) = Phase.Of(AxisRatio * fromAxis, itrf.Z);
        var latitude = Phase.Of(fromAxis - Evolute * cos * cos * cos, itrf.Z + Evolute / AxisRatio * sin * sin * sin);
        var surface = Earth.Radius * Sqrt(1 - SquaredEccentricity * latitude.Sin * latitude.Sin);
        return new(latitude, Phase.Of(itrf.X, itrf.Y), fromAxis * latitude.Cos + itrf.Z * latitude.Sin - surface);
    }
}
