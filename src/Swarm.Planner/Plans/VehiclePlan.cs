using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>One vehicle's part of a plan.</summary>
/// <param name="Target">The target that it was dealt, if any.</param>
/// <param name="Burns">Those that are not zero, in order. Committed burns are not among them.</param>
/// <param name="Waypoints">One for each open burn instant.</param>
/// <param name="Final">The planned constants at the transfer's end, after the last burn.</param>
/// <param name="DifferentialDrag">What the planned arcs assume, as in <see cref="Estimate"/>.</param>
internal sealed record VehiclePlan(
    string Name,
    IntegrationConstants? Target,
    IReadOnlyList<Burn> Burns,
    IReadOnlyList<Waypoint> Waypoints,
    IntegrationConstants Final,
    double DifferentialDrag)
{
    public double DeltaV => Burns.Sum(burn => burn.Rtn.Norm);
}

/// <summary>The plan at one burn instant.</summary>
/// <param name="Constants">Just before the instant's burn.</param>
/// <param name="Allowance">
/// How far, in metres in the safety plane, the estimated drift after this instant's burn (which may be none) may lie
/// from the planned drift, at any time from the instant to the end of the horizon. The uncertainty of the estimate,
/// of the planned burn and of the drift is in β already, and does not count against it.
/// </param>
internal readonly record struct Waypoint(double Time, IntegrationConstants Constants, double Allowance);
