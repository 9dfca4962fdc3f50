using Swarm.Agents;
using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>Watches a run as it goes. Calls come one at a time, and nothing in them can change the result.</summary>
internal interface IRunObserver
{
    /// <summary>The swarm at every fix from time 0 on, and at the transfer's end.</summary>
    void OnFrame(RunFrame frame)
    {
    }

    /// <summary>Decisions, burns and faults, in order of time.</summary>
    void OnEvent(RunEvent runEvent)
    {
    }

    /// <summary>A filter's error at a fix from time 0 on. It comes a little after the frame of that time.</summary>
    void OnNavigation(NavigationSample sample)
    {
    }

    /// <summary>Every message put on a link. A large swarm sends millions.</summary>
    void OnMessage(in MessageRecord message)
    {
    }

    /// <summary>Everything that an agent does, in order of time: the evidence for checking the protocol.</summary>
    void OnEffect(double time, AgentId agent, Effect effect)
    {
    }
}

/// <param name="Time">Seconds from the epoch.</param>
/// <param name="Reference">The true state of the chief, or of the virtual reference.</param>
/// <param name="Spacecraft">In the scenario's order.</param>
/// <param name="Planner">The host of the last planner that had a quorum.</param>
/// <param name="Margin">
/// Metres over ε + β in the planner's last round, as in <see cref="Agents.Certified.Margin"/>.
/// </param>
internal sealed record RunFrame(
    double Time,
    InertialState Reference,
    IReadOnlyList<SpacecraftFrame> Spacecraft,
    string? Planner,
    double? Margin,
    MessageCounts Messages);

/// <summary>The truth about one spacecraft.</summary>
/// <param name="Rtn">Its position in the reference's RTN frame.</param>
/// <param name="Faults">The kinds of fault that hold for it now.</param>
/// <param name="Received">The messages sent to it so far, and what became of them.</param>
internal sealed record SpacecraftFrame(
    string Name,
    InertialState State,
    Vec3 Rtn,
    IntegrationConstants Constants,
    IReadOnlyList<Truth.FaultKind> Faults,
    MessageCounts Received);

/// <param name="Kind">
/// <c>plan</c>, <c>replan</c>, <c>no-plan</c>, <c>go-ahead</c>, <c>hold</c>, <c>escape</c>, <c>takeover</c>,
/// <c>no-quorum</c>, <c>missed-burn</c>, <c>restart</c>, <c>burn</c>, <c>fault</c> or <c>fault-end</c>.
/// </param>
/// <param name="Actor">The spacecraft, or the planner's host, that it concerns; null for the whole swarm.</param>
/// <param name="Reason">Why, in a sentence.</param>
internal sealed record RunEvent(double Time, string Kind, string? Actor, string Reason);

/// <param name="Spacecraft">Its place in the scenario.</param>
/// <param name="Error">The estimate less the truth.</param>
internal sealed record NavigationSample(
    double Time, int Spacecraft, IntegrationConstants Error, IntegrationConstants Sigma);

/// <param name="Kind">The name of the message's type.</param>
internal readonly record struct MessageRecord(double Time, string From, string To, string Kind, int Bytes, bool Lost);

/// <summary>A duplicate is not counted, so <c>Sent = Delivered + Lost</c>.</summary>
internal readonly record struct MessageCounts(long Sent, long Delivered, long Lost);
