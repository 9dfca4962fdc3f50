using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>
/// The steerable spacecraft whose present arcs are in conflict, and which must therefore leave them. The cuts of a
/// finite burn begin in the conflict that it flees, so they cannot be certified, and could make matters worse.
/// </summary>
/// <param name="check">Of the swarm as it flies.</param>
internal sealed class Escapes(Mission mission, Situation situation, Certificate check)
{
    public HashSet<int> Nodes { get; } = mission.IgnoresDrift
        ? []
        : [.. situation.Steerable.Where(node => Involves(check.Unavoidable, mission.Names[node]))];

    /// <summary>
    /// Those whom a cut of their burn would take under ε, although their present arcs lack only some of β.
    /// </summary>
    public List<int> BetterOffStaying(PlanResult plan) =>
    [
        .. Nodes.Where(node => mission.Design.Vehicles[node].Bus.Thruster.Mode == ThrustMode.Continuous
            && plan.Vehicles[node].Burns.Count > 0
            && Involves(plan.Certificate.Breaches, mission.Names[node])
            && !Involves(check.Breaches, mission.Names[node])),
    ];

    private static bool Involves(IEnumerable<Approach> approaches, string name) =>
        approaches.Any(approach => approach.Involves(name));
}
