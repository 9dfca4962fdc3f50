using Swarm.Dynamics;

namespace Swarm.Agents.Central;

/// <summary>What an agent traces, so that the protocol's invariant can be checked from outside.</summary>
internal abstract record Evidence;

/// <summary>The spacecraft holds itself entitled to this burn until <paramref name="Lapses"/>.</summary>
internal sealed record Entitled(int Round, Burn Burn, double Lapses) : Evidence;

/// <summary>A planner has a quorum behind it, and grants the burns in <paramref name="Arcs"/> from now on.</summary>
/// <param name="Round">The number of the burn instant.</param>
/// <param name="Time">The burn instant, from which on the arcs were certified.</param>
/// <param name="Basis">What shows the arcs to be clear of each other.</param>
/// <param name="Arcs">For every spacecraft, in the scenario's order, the arcs that were taken into account.</param>
/// <param name="Tightest">
/// Where the certificate, if one was made, had least to spare over the rest of the transfer.
/// </param>
/// <param name="Conflict">The worst conflict between arcs that exist whatever is granted, if any is known.</param>
internal sealed record Certified(
    int Round, double Time, Basis Basis, IReadOnlyList<Coverage> Arcs, Clearance? Tightest, Clearance? Conflict = null)
    : Evidence
{
    /// <summary>The least that is known to be spare. Null if there is neither a conflict nor a checked burn.</summary>
    public double? Margin => new[] { Tightest?.Margin, Conflict?.Margin }.Min();
}

/// <summary>A separation and the ε + β required of it, in metres.</summary>
internal readonly record struct Clearance(double Separation, double Required)
{
    public double Margin => Separation - Required;
}

/// <summary>The free drift from a spacecraft's estimate, and after each of these later burns.</summary>
internal sealed record Coverage(double EstimateTime, IReadOnlyList<Burn> Burns);

internal enum Basis
{
    /// <summary>The certificate of a plan made from this round's estimates.</summary>
    NewPlan,

    /// <summary>The certificate, on this round's estimates and burns.</summary>
    SanityCheck,

    /// <summary>Every new arc lies within its allowance of a certified plan.</summary>
    TrackingBound,

    /// <summary>No burn is granted, so no arc is new.</summary>
    Hold,

    /// <summary>
    /// Nothing: the scenario asks only to avoid collisions, or has no sanity check for a policy that strays.
    /// </summary>
    Unchecked,
}
