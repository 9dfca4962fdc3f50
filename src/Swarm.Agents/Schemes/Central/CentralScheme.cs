using Swarm.Kernel;

namespace Swarm.Agents.Central;

/// <summary>
/// One planner leads each round, and every burn needs its go-ahead. Every spacecraft carries a planner, which is idle
/// unless it is in charge. docs/protocol.md gives the argument.
/// </summary>
internal sealed class CentralScheme(Mission mission) : IScheme
{
    public IReadOnlyList<string> Roles(Briefing briefing, int node) =>
        node != briefing.Ground ? ["spacecraft", "planner"] : node == mission.Host ? ["planner"] : [];

    public IAgent Create(Briefing briefing, AgentId id) =>
        id == mission.PlannerOf(id.Node) ? new PlannerAgent(mission, id.Node) : new SpacecraftAgent(mission, id.Node);

    public double LeadTime(Briefing briefing) => -mission.Timetable.Start;

    public IReadOnlyList<double> BurnTimes(Briefing briefing) => mission.Timetable.Instants;
}
