namespace Swarm.Dynamics;

/// <summary>Position (m) and velocity (m/s) in GCRF.</summary>
public readonly record struct InertialState(Vec3 Position, Vec3 Velocity)
{
    internal InertialState Plus(in InertialState other) => new(Position + other.Position, Velocity + other.Velocity);

    internal InertialState Minus(in InertialState other) => new(Position - other.Position, Velocity - other.Velocity);

    /// <summary>The same state along other inertial axes.</summary>
    internal InertialState Turned(in Matrix3 turn) => new(turn * Position, turn * Velocity);
}
