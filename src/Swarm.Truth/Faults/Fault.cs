using Swarm.Dynamics;

namespace Swarm.Truth;

internal enum FaultKind
{
    ThrusterLoss,
    ThrusterDegraded,
    SafeMode,
    Crash,
    LinkOutage,
    Partition,
    NavigationOutage,
    NavigationBias,
    PlannerCrash,
}

/// <summary>A failure that holds from <paramref name="At"/>, in seconds from the epoch.</summary>
internal sealed record Fault(FaultKind Kind, double At)
{
    /// <summary>
    /// Whom it strikes. For a partition, one side of it. Empty for a link outage of the whole swarm, and for a crash
    /// of whichever planner is in charge.
    /// </summary>
    public IReadOnlyList<string> Spacecraft { get; init; } = [];

    /// <summary>Seconds; infinite when it is permanent.</summary>
    public double Duration { get; init; } = double.PositiveInfinity;

    /// <summary>The fraction of each burn that a degraded thruster gives.</summary>
    public double Efficiency { get; init; } = 0.5;

    /// <summary>The offset of biased navigation, in metres in the spacecraft's RTN frame.</summary>
    public Vec3 Bias { get; init; } = new(10, 0, 0);

    public double End => At + Duration;

    public bool HoldsAt(double time) => At <= time && time < End;
}

/// <summary>A fault that recurs at random, as a Poisson process over the transfer.</summary>
/// <param name="Template">
/// Its kind, length and effect. Each spacecraft it names, or else each one, draws its own. Partitions, and crashes of
/// whichever planner is in charge, are drawn once for the swarm; a partition that names no side gets a random one.
/// </param>
/// <param name="Rate">Events per second.</param>
internal sealed record RandomFault(Fault Template, double Rate);
