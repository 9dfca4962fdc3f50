namespace Swarm.Agents;

/// <summary>What agents say to each other over the links.</summary>
internal abstract record Message;
