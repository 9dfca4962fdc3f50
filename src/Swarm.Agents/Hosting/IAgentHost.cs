namespace Swarm.Agents;

/// <summary>
/// Where a run's agent actors live. Agents are pure functions of their inputs, so it changes no result.
/// </summary>
internal interface IAgentHost : IAsyncDisposable
{
    /// <summary>Delivers the inputs, each agent's in the order given, and answers with one output for each.</summary>
    Task<IReadOnlyList<AgentOutput>> StepAsync(IReadOnlyList<AgentInput> inputs, CancellationToken cancellation);
}
