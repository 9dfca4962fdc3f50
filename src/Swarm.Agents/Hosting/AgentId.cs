namespace Swarm.Agents;

/// <summary>The address of an agent.</summary>
/// <param name="Node">Its spacecraft's place in the scenario. The ground comes after the last spacecraft.</param>
/// <param name="Role">Every spacecraft carries a planner, idle unless it is in charge.</param>
internal readonly record struct AgentId(int Node, AgentRole Role)
{
    /// <summary>A number for each agent, counted from zero.</summary>
    public int Index => 2 * Node + (int)Role;

    public static AgentId FromIndex(int index) => new(index / 2, (AgentRole)(index % 2));

    public static AgentId Spacecraft(int node) => new(node, AgentRole.Spacecraft);

    public static AgentId Planner(int node) => new(node, AgentRole.Planner);
}

internal enum AgentRole
{
    Spacecraft,
    Planner,
}
