namespace Swarm.Truth;

/// <summary>What the audit found, in metres and in seconds from the epoch.</summary>
internal sealed record AuditResult
{
    /// <summary>What was audited.</summary>
    public required Flight Flight { get; init; }

    /// <summary>ε.</summary>
    public required double Limit { get; init; }

    /// <summary>The transfer's end plus the horizon.</summary>
    public required double Until { get; init; }

    /// <summary>The closest approach of the trajectories as flown. Null for a lone spacecraft.</summary>
    public required Approach? Flown { get; init; }

    /// <summary>
    /// For each arc, its closest approach to any that it is paired with, by spacecraft and then by failure time. A
    /// continuous burn has an entry for every few degrees of orbit, which stands for the worst failure among them.
    /// </summary>
    public required IReadOnlyList<ArcApproach> Arcs { get; init; }

    /// <summary>The closest approach of any two paired arcs. Null for a lone spacecraft.</summary>
    public ArcApproach? Worst => Arcs.MinBy(arc => arc.Separation);

    /// <summary>The least over arcs that were flown at the same time. No plan version bears on it.</summary>
    public required double MinConcurrentSeparation { get; init; }

    public double MinSeparation => Flown?.Separation ?? double.PositiveInfinity;

    public double MinPassiveSeparation => Worst?.Separation ?? double.PositiveInfinity;

    public bool Safe => MinSeparation >= Limit && MinPassiveSeparation >= Limit;
}

internal sealed record Approach(string Spacecraft, string Other, double Time, double Separation);

/// <summary>The free drift of a spacecraft that loses control.</summary>
/// <param name="Burns">How many of its burns it has begun by then.</param>
/// <param name="Start">The failure instant: when its last thrust ends or its area changes, or else zero.</param>
internal readonly record struct DriftArc(string Spacecraft, int Burns, double Start)
{
    /// <summary>Whether it drifts with its tumbling area.</summary>
    public bool Tumbles { get; init; }
}

internal sealed record ArcApproach(DriftArc Arc, DriftArc Other, double Time, double Separation);
