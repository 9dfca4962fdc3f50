namespace Swarm.Dynamics;

/// <summary>Position (m) and velocity (m/s) in GCRF.</summary>
internal readonly record struct InertialState(Vec3 Position, Vec3 Velocity)
{
    public InertialState Plus(in InertialState other) => new(Position + other.Position, Velocity + other.Velocity);

    public InertialState Minus(in InertialState other) => new(Position - other.Position, Velocity - other.Velocity);
}
