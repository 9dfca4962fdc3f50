using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>Something that reaches an agent at a simulated time. An agent knows nothing else.</summary>
internal sealed record AgentInput(AgentId To, double Time, Stimulus Stimulus);

internal abstract record Stimulus;

/// <summary>The agent starts: with the run, or after a crash.</summary>
internal sealed record Boot(bool AfterCrash) : Stimulus;

/// <summary>The agent's actor dies, and its memory with it.</summary>
internal sealed record Crash : Stimulus;

/// <summary>An alarm that the agent set. It means what the agent wrote in it.</summary>
internal sealed record Alarm(AlarmKind Kind, int Round) : Stimulus;

/// <param name="Fix">The spacecraft's own.</param>
/// <param name="Ephemeris">
/// The published state of a virtual reference at that time; null where there is a chief.
/// </param>
internal sealed record Measurement(GnssFix Fix, InertialState? Ephemeris) : Stimulus;

/// <summary>Housekeeping: the thruster has stopped working, or works again.</summary>
internal sealed record ThrusterStatus(bool Works) : Stimulus;

internal sealed record Delivery(AgentId From, Message Message) : Stimulus;

internal enum AlarmKind
{
    /// <summary>A round's window opens.</summary>
    Open,

    /// <summary>This spacecraft's turn to put up its own planner, if no other has called.</summary>
    Challenge,

    /// <summary>Time to repeat an unanswered call.</summary>
    Retry,

    /// <summary>Time to send a decision, or to repeat what is unanswered of it.</summary>
    Rollout,

    /// <summary>The round's burn instant.</summary>
    Burn,
}
