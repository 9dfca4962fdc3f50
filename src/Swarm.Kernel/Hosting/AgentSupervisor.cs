using Akka.Actor;

namespace Swarm.Kernel;

/// <summary>The parent of a host's agent actors. It hands out a step's inputs and gathers the answers.</summary>
internal sealed class AgentSupervisor(Func<AgentId, IAgent> create) : UntypedActor
{
    private readonly Dictionary<AgentId, IActorRef> _children = [];
    private TaskCompletionSource<IReadOnlyList<AgentOutput>> _done = new();
    private AgentOutput[] _outputs = [];
    private int _awaited;

    // A simulated crash restarts the actor, which makes its agent anew. Anything else is a defect and ends the run.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: -1,
        withinTimeMilliseconds: -1,
        loggingEnabled: false,
        localOnlyDecider: failure =>
        {
            if (failure is AgentActor.SimulatedCrashException crash)
            {
                Record(crash.Slot, new AgentOutput([]));
                return Directive.Restart;
            }

            _done.TrySetException(failure is ActorInitializationException ? failure.GetBaseException() : failure);
            return Directive.Stop;
        });

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Step step:
                (_done, _outputs, _awaited) = (step.Done, new AgentOutput[step.Inputs.Count], step.Inputs.Count);
                for (var slot = 0; slot < step.Inputs.Count; slot++)
                    Child(step.Inputs[slot].To).Tell(new AgentActor.Request(slot, step.Inputs[slot]));
                break;
            case AgentActor.Answer answer:
                Record(answer.Slot, answer.Output);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void PostStop() => _done.TrySetCanceled();

    private IActorRef Child(AgentId id)
    {
        if (!_children.TryGetValue(id, out var child))
        {
            Func<IAgent> createAgent = () => create(id);
            var name = FormattableString.Invariant($"{id.Node}-{id.Slot}");
            _children[id] = child = Context.ActorOf(Props.Create<AgentActor>(createAgent), name);
        }

        return child;
    }

    private void Record(int slot, AgentOutput output)
    {
        _outputs[slot] = output;
        if (--_awaited == 0)
            _done.TrySetResult(_outputs);
    }

    public sealed record Step(IReadOnlyList<AgentInput> Inputs, TaskCompletionSource<IReadOnlyList<AgentOutput>> Done);
}
