namespace Swarm.Dynamics;

/// <summary>The components of the reference's RTN frame in which separation is measured.</summary>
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
}
