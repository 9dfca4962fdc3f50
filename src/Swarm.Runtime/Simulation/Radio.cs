using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Carries agents' messages over the modelled links, between the true positions of their ends.</summary>
internal sealed class Radio(
    Network network, AgentRoster roster, TruthWorld world, FaultSchedule faults, EventQueue queue, RunLog log)
{
    public void Send(AgentId sender, double now, Send send)
    {
        var input = new AgentInput(send.To, now, new Packet(sender, send.Kind, send.Payload));
        if (send.To.Node == sender.Node)
        {
            queue.Add(sender, new(input));
            return;
        }

        var bytes = LinkBelief.Framing + send.Payload.Length;
        var (from, to) = (roster.Names[sender.Node], roster.Names[send.To.Node]);
        var fate = faults.LinkOpen(from, to, now)
            ? network.Send(from, to, now, bytes, PositionOf(sender.Node, now), PositionOf(send.To.Node, now))
            : default;
        log.Sent(send.To.Node);
        if (fate.Arrival is { } arrival)
            queue.Add(sender, new(input with { Time = arrival }, bytes));
        else
            log.Arrived(input, bytes, lost: true);
        if (fate.Duplicate is { } again)
            queue.Add(sender, new(input with { Time = again }, bytes, IsDuplicate: true));
    }

    /// <summary>Whether a message at the end of its link gets through: a fault may have set in on the way.</summary>
    public bool Receive(QueuedInput queued, bool receiverRuns)
    {
        var input = queued.Input;
        var from = roster.Names[((Packet)input.Stimulus).From.Node];
        var received = receiverRuns && faults.LinkOpen(from, roster.Names[input.To.Node], input.Time);
        if (!queued.IsDuplicate)
            log.Arrived(input, queued.Bytes, lost: !received);
        return received;
    }

    private Vec3? PositionOf(int node, double time) =>
        node < roster.Briefing.Ground ? world.PositionOf(node, time) : null;
}
