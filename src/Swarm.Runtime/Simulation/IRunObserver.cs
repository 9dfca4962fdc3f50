using Swarm.Dynamics;
using Swarm.Kernel;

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
/// <param name="Planner">The node of the last agent that claimed to lead.</param>
/// <param name="Margin">Metres over ε + β, as that agent last claimed.</param>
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

/// <summary>A line of a run's record.</summary>
/// <param name="Time">Seconds from the epoch.</param>
/// <param name="Kind"><c>burn</c>, <c>fault</c>, <c>fault-end</c>, or the kind that an agent logged.</param>
/// <param name="Actor">The spacecraft, or the ground, that it concerns; null for the whole swarm.</param>
/// <param name="Reason">What and why, in a sentence.</param>
public sealed record RunEvent(double Time, string Kind, string? Actor, string Reason);

/// <param name="Spacecraft">Its place in the scenario.</param>
/// <param name="Error">The estimate less the truth.</param>
internal sealed record NavigationSample(
    double Time, int Spacecraft, IntegrationConstants Error, IntegrationConstants Sigma);

/// <param name="Kind">The packet's.</param>
internal readonly record struct MessageRecord(double Time, string From, string To, string Kind, int Bytes, bool Lost);

/// <summary>A duplicate is not counted, so <c>Sent = Delivered + Lost</c>.</summary>
internal readonly record struct MessageCounts(long Sent, long Delivered, long Lost);
