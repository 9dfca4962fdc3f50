namespace Swarm.Dynamics;

/// <summary>The radial, tangential and normal axes of an orbit state, as unit vectors in GCRF.</summary>
internal readonly record struct RtnFrame(Vec3 Radial, Vec3 Tangential, Vec3 Normal)
{
    public static RtnFrame Of(InertialState state)
    {
        var radial = state.Position.Unit;
        var normal = state.Position.Cross(state.Velocity).Unit;
        return new(radial, normal.Cross(radial), normal);
    }

    public Vec3 FromInertial(Vec3 gcrf) => new(Radial.Dot(gcrf), Tangential.Dot(gcrf), Normal.Dot(gcrf));

    public Vec3 ToInertial(Vec3 rtn) => rtn.X * Radial + rtn.Y * Tangential + rtn.Z * Normal;
}
