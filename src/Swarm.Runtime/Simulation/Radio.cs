using Swarm.Agents;
using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Carries agents' messages over the modelled links, between the true positions of their ends.</summary>
internal sealed class Radio(
    Network network, Mission mission, TruthWorld world, FaultSchedule faults, Agenda agenda, RunLog log)
{
    // A broadcast is measured once.
    private (Message? Message, int Bytes) _last;

    public void Send(AgentId sender, double now, Send send)
    {
        var input = new AgentInput(send.To, now, new Delivery(sender, send.Message));
        if (send.To.Node == sender.Node)
        {
            agenda.Add(sender, new(input));
            return;
        }

        if (!ReferenceEquals(_last.Message, send.Message))
            _last = (send.Message, AgentWire.SizeOf(send.Message));
        var (from, to) = (mission.Names[sender.Node], mission.Names[send.To.Node]);
        var fate = faults.LinkOpen(from, to, now)
            ? network.Send(from, to, now, _last.Bytes, PositionOf(sender.Node, now), PositionOf(send.To.Node, now))
            : default;
        log.Sent(send.To.Node);
        if (fate.Arrival is { } arrival)
            agenda.Add(sender, new(input with { Time = arrival }, _last.Bytes));
        else
            log.Arrived(input, _last.Bytes, lost: true);
        if (fate.Duplicate is { } again)
            agenda.Add(sender, new(input with { Time = again }, _last.Bytes, IsDuplicate: true));
    }

    /// <summary>Whether a message at the end of its link gets through: a fault may have set in on the way.</summary>
    public bool Receive(Appointment appointment, bool receiverRuns)
    {
        var input = appointment.Input;
        var from = mission.Names[((Delivery)input.Stimulus).From.Node];
        var received = receiverRuns && faults.LinkOpen(from, mission.Names[input.To.Node], input.Time);
        if (!appointment.IsDuplicate)
            log.Arrived(input, appointment.Bytes, lost: !received);
        return received;
    }

    private Vec3? PositionOf(int node, double time) => node < mission.Count ? world.PositionOf(node, time) : null;
}
