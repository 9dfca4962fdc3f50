namespace Swarm.Planner;

/// <param name="Duration">Seconds from the epoch to the transfer's end.</param>
/// <param name="BurnSpacing">Radians of true anomaly between candidate burns.</param>
/// <param name="FreeAssignment">Whether the planner deals out the targets.</param>
internal sealed record TransferSettings(double Duration, double BurnSpacing, bool FreeAssignment = false);
