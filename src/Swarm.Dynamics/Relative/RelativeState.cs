namespace Swarm.Dynamics;

/// <summary>Position (m) in the reference's rectilinear RTN frame, and its rate of change (m/s) there.</summary>
internal readonly record struct RelativeState(Vec3 Position, Vec3 Velocity);
