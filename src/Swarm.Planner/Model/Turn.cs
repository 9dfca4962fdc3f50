using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// A rotation about the orbit's normal. The linear model speaks in the reference's axes, and those of a spacecraft
/// far along the orbit are turned against them.
/// </summary>
internal readonly record struct Turn(double Cos, double Sin)
{
    public static Turn None => new(1, 0);

    public Turn Inverse => new(Cos, -Sin);

    public static Turn Towards(double x, double y)
    {
        var length = Math.Sqrt(x * x + y * y);
        return new(x / length, y / length);
    }

    public Vec3 Of(Vec3 v) => new(Cos * v.X - Sin * v.Y, Sin * v.X + Cos * v.Y, v.Z);

    public PositionCovariance Of(in PositionCovariance c)
    {
        Vec3 radial = Of(new Vec3(c.RR, c.RT, 0)), along = Of(new Vec3(c.RT, c.TT, 0));
        var normal = Of(new Vec3(c.RN, c.TN, 0));
        return new(
            Cos * radial.X - Sin * along.X, Sin * radial.Y + Cos * along.Y, c.NN,
            Sin * radial.X + Cos * along.X, normal.X, normal.Y);
    }
}
