namespace Swarm.Dynamics;

/// <summary>
/// The components in which separation is measured, of cylindrical coordinates about the reference's orbit normal. In
/// space and in the orbit's plane that is the ordinary distance. In RN the angle is left out, so two spacecraft on one
/// circle are not apart at all.
/// </summary>
internal enum SafetyPlane
{
    ThreeD,
    RadialNormal,
    RadialTangential,
}

internal static class SafetyPlaneProjection
{
    /// <summary>The vector without the component that the plane leaves out.</summary>
    public static Vec3 Project(this SafetyPlane plane, Vec3 rtn) => plane switch
    {
        SafetyPlane.RadialNormal => rtn with { Y = 0 },
        SafetyPlane.RadialTangential => rtn with { Z = 0 },
        _ => rtn,
    };

    /// <summary>
    /// A rectilinear RTN state in the coordinates whose differences, once projected, are separations in this plane.
    /// </summary>
    public static RelativeState Coordinates(this SafetyPlane plane, in RelativeState rtn, in InertialState reference)
    {
        if (plane != SafetyPlane.RadialNormal)
            return rtn;
        var radius = reference.Position.Norm;
        var climb = reference.Position.Dot(reference.Velocity) / radius;
        var ((r, t, n), (rRate, tRate, nRate)) = (rtn.Position, rtn.Velocity);
        double x = radius + r, xRate = climb + rRate, fromAxis = Math.Sqrt(x * x + t * t), angle = Math.Atan2(t, x);
        var turning = (x * tRate - t * xRate) / (fromAxis * fromAxis);
        return new(
            new((r * (x + radius) + t * t) / (fromAxis + radius), radius * angle, n),
            new((x * xRate + t * tRate) / fromAxis - climb, climb * angle + radius * turning, nRate));
    }

    /// <summary>The inverse of <see cref="Coordinates"/>.</summary>
    public static RelativeState Rectilinear(this SafetyPlane plane, in RelativeState state, in InertialState reference)
    {
        if (plane != SafetyPlane.RadialNormal)
            return state;
        var radius = reference.Position.Norm;
        var climb = reference.Position.Dot(reference.Velocity) / radius;
        var ((r, t, n), (rRate, tRate, nRate)) = (state.Position, state.Velocity);
        double fromAxis = radius + r, outward = climb + rRate, angle = t / radius;
        var (around, (sin, cos)) = (fromAxis * (tRate - climb * angle) / radius, Math.SinCos(angle));
        return new(
            new(fromAxis * cos - radius, fromAxis * sin, n),
            new(outward * cos - around * sin - climb, outward * sin + around * cos, nRate));
    }

    /// <summary>The point whose distance from another's is their separation in this plane.</summary>
    public static Vec3 Locate(this SafetyPlane plane, Vec3 rtn, in InertialState reference) =>
        plane.Project(plane.Coordinates(new(rtn, default), reference).Position);
}
