using Akka.Actor;

namespace Swarm.Kernel;

/// <summary>The actor of one agent. It holds the agent's state, and answers each input.</summary>
internal sealed class AgentActor(Func<IAgent> create) : UntypedActor
{
    private readonly IAgent _agent = create();

    protected override void OnReceive(object message)
    {
        var (slot, input) = (Request)message;
        if (input.Stimulus is Crash)
            throw new SimulatedCrashException(slot);
        List<Effect> effects = [];
        _agent.Handle(input.Time, input.Stimulus, effects);
        Context.Parent.Tell(new Answer(slot, new AgentOutput(effects)));
    }

    /// <param name="Slot">The input's place in its step.</param>
    public sealed record Request(int Slot, AgentInput Input);

    public sealed record Answer(int Slot, AgentOutput Output);

    /// <summary>A crash that the scenario asked for, as opposed to a defect.</summary>
    public sealed class SimulatedCrashException(int slot) : Exception("A simulated crash.")
    {
        public int Slot { get; } = slot;
    }
}
