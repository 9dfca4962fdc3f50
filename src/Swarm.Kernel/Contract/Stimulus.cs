using System.Collections.Immutable;
using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>Something that reaches an agent. Later releases may add kinds, so ignore unknown ones.</summary>
public abstract record Stimulus;

/// <summary>The agent starts.</summary>
/// <param name="AfterCrash">False when the run starts.</param>
/// <param name="Stored">What it last stored; empty if nothing.</param>
public sealed record Boot(bool AfterCrash, ImmutableArray<byte> Stored) : Stimulus;

/// <summary>A timer that the agent set has run out. Timers do not survive a crash.</summary>
/// <param name="Tag">As it was set.</param>
public sealed record TimerElapsed(string Tag) : Stimulus;

/// <summary>The spacecraft's receiver has a fix. One comes each minute.</summary>
/// <param name="Fix">The spacecraft's own.</param>
/// <param name="Ephemeris">The published state of a virtual reference then; null where there is a chief.</param>
public sealed record Measurement(GnssFix Fix, InertialState? Ephemeris) : Stimulus;

/// <summary>The thruster has stopped working, or works again.</summary>
/// <param name="Works">Whether it works now.</param>
public sealed record ThrusterStatus(bool Works) : Stimulus;

/// <summary>What another agent sent. Packets may be lost, doubled and reordered, but not changed.</summary>
/// <param name="From">The sender.</param>
/// <param name="Kind">As it was sent.</param>
/// <param name="Payload">As it was sent.</param>
public sealed record Packet(AgentId From, string Kind, ImmutableArray<byte> Payload) : Stimulus;

/// <summary>The agent's actor dies, and its memory with it. The agent itself never sees this.</summary>
internal sealed record Crash : Stimulus;
