using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// What a burn's execution error costs later. With an orbit to go, the error is absorbed by burns that were due anyway.
/// With half an orbit it needs a burn of its own, with less it needs badly placed ones, and at the end it is a miss.
/// </summary>
internal static class LateBurnRisk
{
    /// <summary>The price of an error that can no longer be mended, as a multiple of the fuel that made it.</summary>
    private const double AtEnd = 20;

    /// <summary>The radians of orbit over which that price falls by a factor e.</summary>
    private const double Decay = Math.PI / 2;

    /// <summary>What each m/s of a burn costs in flight, with this many radians of orbit left until the end.</summary>
    public static double Weight(Thruster thruster, double radiansLeft) =>
        1 + AtEnd * double.Hypot(thruster.MagnitudeError, thruster.DirectionError) * Math.Exp(-radiansLeft / Decay);
}
