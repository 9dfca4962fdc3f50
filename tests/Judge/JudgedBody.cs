using Swarm.Dynamics;

namespace Swarm.Judge;

/// <summary>The reference, a vehicle as flown, or one of its arcs.</summary>
internal sealed class JudgedBody(int vehicle, InertialState state, Ballistics ballistics)
{
    public int Vehicle => vehicle;

    public Ballistics Ballistics => ballistics;

    /// <summary>Infinite for a vehicle that makes all its burns.</summary>
    public double FailureTime { get; init; } = double.PositiveInfinity;

    public InertialState State { get; set; } = state;

    /// <summary>In its own RTN frame, in m/s².</summary>
    public Vec3 Thrust { get; set; }

    /// <summary>In the reference's safety plane, at the start of the last step.</summary>
    public Vec3 Before { get; set; }

    /// <summary>The same at the step's end.</summary>
    public Vec3 Position { get; set; }
}
