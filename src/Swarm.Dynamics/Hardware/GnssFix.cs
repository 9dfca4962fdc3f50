namespace Swarm.Dynamics;

/// <summary>What a GNSS receiver gives at one instant.</summary>
/// <param name="Time">Seconds from the epoch.</param>
/// <param name="Absolute">The stand-alone solution.</param>
/// <param name="Carrier">
/// A precise solution with a large error that all receivers share at this instant. Alone it is worthless; less the
/// chief's, it is the differential fix.
/// </param>
public readonly record struct GnssFix(double Time, InertialState Absolute, InertialState Carrier)
{
    /// <summary>Seconds between fixes, which fall on whole multiples of it.</summary>
    internal const double Interval = 60;
}
