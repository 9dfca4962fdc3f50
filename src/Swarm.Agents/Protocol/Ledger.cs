using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// Every arc that each spacecraft may be on. A quorum stores it before any burn in it is granted, so a later planner
/// can keep clear of a spacecraft that has gone silent.
/// </summary>
/// <param name="Round">The round that wrote it; −1 for what is known before the run.</param>
/// <param name="TargetsDealt">Whether a plan has fixed who takes which target.</param>
/// <param name="Entries">One for each spacecraft, in the scenario's order.</param>
internal sealed record Ledger(int Round, bool TargetsDealt, IReadOnlyList<LedgerEntry> Entries);

internal sealed record LedgerEntry(Whereabouts Whereabouts, IntegrationConstants? Target);

/// <summary>A spacecraft's last estimate, and the later burns that it may or may not have made.</summary>
internal sealed record Whereabouts(Estimate Estimate, IReadOnlyList<Burn> Unconfirmed);
