using System.Collections.Immutable;
using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>Something that an agent does. The kernel checks each, and one that breaks a rule ends the run.</summary>
public abstract record Effect;

/// <summary>Sends a packet: over a link, or at once and without loss to an agent of the same node.</summary>
/// <param name="To">An agent that the scheme has.</param>
/// <param name="Kind">A short label. It stands for a field of the link's header, and takes no bytes of its own.</param>
/// <param name="Payload">What the link carries, beside 12 bytes of framing.</param>
public sealed record Send(AgentId To, string Kind, ImmutableArray<byte> Payload) : Effect;

/// <summary>Sends a packet to slot 0 of every other spacecraft, each over its own link.</summary>
/// <param name="Kind">As for <see cref="Send"/>.</param>
/// <param name="Payload">As for <see cref="Send"/>.</param>
public sealed record Broadcast(string Kind, ImmutableArray<byte> Payload) : Effect;

/// <summary>Asks for a <see cref="TimerElapsed"/>.</summary>
/// <param name="Time">Now or later.</param>
/// <param name="Tag">Comes back with it.</param>
public sealed record SetTimer(double Time, string Tag) : Effect;

/// <summary>Commands the thruster, which adds its limits and errors.</summary>
/// <param name="Burn">It must begin now.</param>
/// <param name="PlanVersion">As for <see cref="ClaimPlan"/>, of the arcs before and after it. Zero for none.</param>
public sealed record Fire(Burn Burn, int PlanVersion = 0) : Effect;

/// <summary>Replaces what the agent gets back when it boots after a crash.</summary>
/// <param name="Value">Up to a megabyte.</param>
public sealed record Store(ImmutableArray<byte> Value) : Effect;

/// <summary>Writes an event to the run's record. No other agent sees it, and its text changes no result.</summary>
/// <param name="Kind">A short label. Each "plan", "replan" and "escape" counts as a plan put into effect.</param>
/// <param name="Text">A sentence.</param>
public sealed record Log(string Kind, string Text) : Effect;
