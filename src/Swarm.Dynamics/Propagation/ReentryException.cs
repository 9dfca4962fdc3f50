namespace Swarm.Dynamics;

/// <summary>A trajectory fell out of orbit.</summary>
/// <param name="index">The state's place in its batch.</param>
/// <param name="time">Seconds from the epoch.</param>
/// <param name="subject">What fell, for the message.</param>
internal sealed class ReentryException(int index, double time, string subject = "a trajectory") : Exception(
    FormattableString.Invariant($"Re-entry: {subject} falls below {Altitude / 1000} km at {time:F0} s from the epoch."))
{
    /// <summary>The height above the ellipsoid, in metres, at which flight ends.</summary>
    public const double Altitude = 100e3;

    public int Index { get; } = index;

    public double Time { get; } = time;
}
