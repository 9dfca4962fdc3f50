namespace Swarm.Kernel;

/// <summary>
/// Where a run's agent actors live. Agents are pure functions of their inputs, so it changes no result.
/// </summary>
internal interface IAgentHost : IAsyncDisposable
{
    /// <summary>Delivers the inputs, each agent's in the order given, and answers with one output for each.</summary>
    Task<IReadOnlyList<AgentOutput>> StepAsync(IReadOnlyList<AgentInput> inputs, CancellationToken cancellation);
}

/// <summary>Something that reaches an agent at a simulated time. An agent knows nothing else.</summary>
internal sealed record AgentInput(AgentId To, double Time, Stimulus Stimulus);

/// <summary>All that an agent does in answer to one input.</summary>
internal sealed record AgentOutput(IReadOnlyList<Effect> Effects);
