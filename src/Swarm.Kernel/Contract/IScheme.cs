namespace Swarm.Kernel;

/// <summary>A way of coordinating a swarm. It makes the agents that fly, and they share nothing but packets.</summary>
public interface IScheme
{
    /// <summary>Makes one agent: when the run starts, and anew after each crash.</summary>
    IAgent Create(Briefing briefing, AgentId id);

    /// <summary>
    /// The roles of a node's agents, by slot. By default each spacecraft has one agent and the ground has none. A
    /// <c>planner-crash</c> strikes the role "planner".
    /// </summary>
    IReadOnlyList<string> Roles(Briefing briefing, int node) => node == briefing.Ground ? [] : ["spacecraft"];

    /// <summary>The seconds before time 0 at which agents boot. The default is about one low orbit of fixes.</summary>
    double LeadTime(Briefing briefing) => 5400;

    /// <summary>
    /// Rising instants from 0 to the transfer's end. Impulses between two of them share the thrust of that interval.
    /// </summary>
    IReadOnlyList<double> BurnTimes(Briefing briefing) => briefing.BurnTimes;
}

/// <summary>An agent's logic, free of actors and clocks. The same inputs must give the same effects.</summary>
public interface IAgent
{
    /// <summary>Takes one input at a simulated time, which stands still until it returns.</summary>
    void Handle(double now, Stimulus stimulus, ICollection<Effect> effects);
}

/// <summary>The address of an agent.</summary>
/// <param name="Node">Its spacecraft's place in the scenario. The ground comes after the last spacecraft.</param>
/// <param name="Slot">Its place on that node. Slot 0 of a spacecraft has the receiver and the thruster.</param>
public readonly record struct AgentId(int Node, int Slot = 0)
{
    internal const int MostSlots = 8;

    /// <summary>A number for each address, counted from zero.</summary>
    internal int Index => MostSlots * Node + Slot;

    internal static AgentId FromIndex(int index) => new(index / MostSlots, index % MostSlots);
}
