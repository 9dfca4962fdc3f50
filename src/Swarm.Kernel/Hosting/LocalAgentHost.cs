using Akka.Actor;

namespace Swarm.Kernel;

/// <summary>Hosts agents as supervised actors in this process. An actor is made when its first input comes.</summary>
internal sealed class LocalAgentHost(ActorSystem system, AgentRoster roster) : IAgentHost
{
    private readonly IActorRef _supervisor = system.ActorOf(
        Props.Create<AgentSupervisor>(new Func<AgentId, IAgent>(id => roster.Scheme.Create(roster.Briefing, id))));

    public Task<IReadOnlyList<AgentOutput>> StepAsync(IReadOnlyList<AgentInput> inputs, CancellationToken cancellation)
    {
        if (inputs.Count == 0)
            return Task.FromResult<IReadOnlyList<AgentOutput>>([]);
        var done = new TaskCompletionSource<IReadOnlyList<AgentOutput>>(
            TaskCreationOptions.RunContinuationsAsynchronously);
        _supervisor.Tell(new AgentSupervisor.Step(inputs, done));
        return done.Task.WaitAsync(cancellation);
    }

    public ValueTask DisposeAsync()
    {
        system.Stop(_supervisor);
        return ValueTask.CompletedTask;
    }
}
