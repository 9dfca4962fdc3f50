using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>How the swarm shares the work of planning and tracking.</summary>
internal sealed record AgentSettings
{
    /// <summary>The spacecraft that carries the first planner, or the ground.</summary>
    public required string PlannerHost { get; init; }

    /// <summary>The simulated seconds that Algorithm 1 takes.</summary>
    public double PlannerLatency { get; init; }

    public TrackingPolicyKind Policy { get; init; }

    public SanityCheckMode SanityCheck { get; init; }

    /// <summary>ν: the metres by which a tracked arc may always stray from the planned one.</summary>
    public double TrackingBound { get; init; } = 1;

    /// <summary>The size in m/s from which a burn counts as large.</summary>
    public double LargeBurn { get; init; } = 0.01;

    /// <summary>The metres by which each constant may miss its target for the target to count as reached.</summary>
    public double Tolerance { get; init; } = 5;

    /// <summary>Whether a spacecraft that ends so far from its target has reached it.</summary>
    public bool Tolerates(IntegrationConstants error) => error.ToArray().All(miss => Math.Abs(miss) <= Tolerance);
}

internal enum TrackingPolicyKind
{
    Tracking,
    Centralized,
    ClosedForm,
    OpenLoop,
}

internal enum SanityCheckMode
{
    Always,
    LargeBurns,
    Never,
}
