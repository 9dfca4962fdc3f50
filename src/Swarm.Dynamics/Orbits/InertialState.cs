namespace Swarm.Dynamics;

/// <summary>Position (m) and velocity (m/s) in GCRF.</summary>
internal readonly record struct InertialState(Vec3 Position, Vec3 Velocity)
{
    public InertialState Plus(in InertialState other) => new(Position + other.Position, Velocity + other.Velocity);

    public InertialState Minus(in InertialState other) => new(Position - other.Position, Velocity - other.Velocity);

    /// <summary>The same state along other inertial axes.</summary>
    public InertialState Turned(in Matrix3 turn) => new(turn * Position, turn * Velocity);
}
