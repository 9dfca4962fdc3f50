using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>
/// What agents say to each other; docs/protocol.md shows the order. It means nothing once its round's burn instant has
/// passed.
/// </summary>
internal abstract record Message(int Round);

/// <summary>From a spacecraft to its own planner: nobody has called, so try to lead.</summary>
internal sealed record Nomination(int Round) : Message(Round);

/// <summary>A planner asks for reports and votes.</summary>
/// <param name="LedgerRound">The round of the newest ledger that it has.</param>
internal sealed record Call(int Round, int LedgerRound) : Message(Round);

/// <param name="Vote">Whether the caller has this spacecraft's one vote of the round.</param>
/// <param name="Remembers">False from a crash until it next accepts a ledger.</param>
/// <param name="NewerLedger">Its ledger, if that is newer than the caller's.</param>
/// <param name="Status">Null while its filter has no estimate.</param>
internal sealed record Report(int Round, bool Vote, bool Remembers, PackedLedger? NewerLedger, Status? Status)
    : Message(Round);

/// <summary>What a spacecraft knows of itself, and what it wants to do.</summary>
/// <param name="Reference">Its estimate of the reference's state at the burn instant.</param>
/// <param name="KnownState">Its estimate, and what is left of a burn under way.</param>
internal sealed record Status(
    InertialState Reference, KnownState KnownState, bool HasDifferentialFixes, Intent Intent);

/// <param name="CanBurn">Whether its thruster works.</param>
/// <param name="PlanVersion">The plan that it holds; 0 for none.</param>
/// <param name="Burns">What it would fly from this instant on, under that plan.</param>
/// <param name="WithinBound">Whether its next arc would stay within the plan's allowance.</param>
/// <param name="ReplanCause">Why it needs a new plan, if it does.</param>
internal sealed record Intent(
    bool CanBurn, int PlanVersion, IReadOnlyList<Burn> Burns, bool WithinBound, ReplanCause ReplanCause);

/// <summary>Why a spacecraft asks for a plan. It is a code, so that no wording crosses a link.</summary>
internal enum ReplanCause
{
    None,
    NoPlan,
    PlanLeavesItOut,
    BurnCut,
    BurnMissed,

    /// <summary>Its tracking policy asks, and the spacecraft logs the policy's words.</summary>
    Policy,
}

/// <summary>The round's decision, to be stored by a quorum before anyone may act on it.</summary>
/// <param name="Plan">The receiver's part of a new plan, if there is one.</param>
internal sealed record Proposal(int Round, PackedLedger Ledger, int PlanVersion, VehiclePlan? Plan) : Message(Round);

internal sealed record Acceptance(int Round) : Message(Round);

/// <summary>Authority for one burn, at the round's instant and at no other.</summary>
internal sealed record GoAhead(int Round, Burn Burn) : Message(Round);

internal sealed record Acknowledgement(int Round) : Message(Round);
