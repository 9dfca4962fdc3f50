namespace Swarm.Dynamics;

/// <summary>A change of velocity.</summary>
/// <param name="Time">When it starts, in seconds from the epoch.</param>
/// <param name="Rtn">Its size in m/s, in the spacecraft's own RTN frame.</param>
/// <param name="Duration">Zero for an impulse; else the seconds over which it acts as a constant acceleration.</param>
public readonly record struct Burn(double Time, Vec3 Rtn, double Duration = 0)
{
    /// <summary>When it is over.</summary>
    public double End => Time + Duration;
}
