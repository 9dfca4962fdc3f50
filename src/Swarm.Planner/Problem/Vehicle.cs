using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>A spacecraft as the planner sees it.</summary>
internal sealed record Vehicle(string Name, Bus Bus, Estimate Estimate)
{
    /// <summary>Where it must be at the transfer's end. Without a target it gets no burns, unless it escapes.</summary>
    public IntegrationConstants? Target { get; init; }

    /// <summary>
    /// Whether it must be clear of the others from the first open instant on, by a burn there if need be. It may
    /// have a target as well.
    /// </summary>
    public bool Escapes { get; init; }

    /// <summary>
    /// Burns after its estimate that the planner cannot change. Control may be lost before, between or during them.
    /// </summary>
    public IReadOnlyList<Burn> Committed { get; init; } = [];

    /// <summary>Burns to start the search from, such as the rest of an earlier plan.</summary>
    public IReadOnlyList<Burn>? WarmStart { get; init; }

    /// <summary>Whether differential fixes are expected from here on, rather than absolute ones alone.</summary>
    public bool HasDifferentialFixes { get; init; }

    /// <summary>One sigma of each constant of an expected estimate, beyond what navigation leaves.</summary>
    public IntegrationConstants? InitialError { get; init; }

    /// <summary>What the general propagator adds to the final constants of its fast arcs, if known.</summary>
    public IntegrationConstants ArrivalBias { get; init; }

    /// <summary>Whether it is the chief: the origin, whose relative state is zero and certain.</summary>
    public bool IsChief { get; init; }

    /// <summary>Whether the planner may give it burns.</summary>
    public bool IsSteered => Target is not null || Escapes;
}
