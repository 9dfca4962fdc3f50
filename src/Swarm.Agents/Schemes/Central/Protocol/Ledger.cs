using Google.Protobuf;
using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>
/// Every arc that each spacecraft may be on. A quorum stores it before any burn in it is granted, so a later planner
/// can keep clear of a spacecraft that has gone silent.
/// </summary>
/// <param name="Round">The round that wrote it; −1 for what is known before the run.</param>
/// <param name="TargetsAssigned">Whether a plan has fixed who takes which target.</param>
/// <param name="Entries">One for each spacecraft, in the scenario's order.</param>
internal sealed record Ledger(int Round, bool TargetsAssigned, IReadOnlyList<LedgerEntry> Entries);

/// <summary>A ledger as it crosses a link. Spacecraft store it so, and only a planner reads it.</summary>
internal sealed record PackedLedger(int Round, ByteString Bytes);

internal sealed record LedgerEntry(KnownState KnownState, IntegrationConstants? Target);

/// <summary>A spacecraft's last estimate, and the later burns that it may or may not have made.</summary>
internal sealed record KnownState(Estimate Estimate, IReadOnlyList<Burn> Unconfirmed);
