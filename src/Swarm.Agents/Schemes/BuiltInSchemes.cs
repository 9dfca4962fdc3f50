using Swarm.Agents.Central;
using Swarm.Kernel;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>The one place outside its own folder that names a scheme.</summary>
internal static class BuiltInSchemes
{
    /// <param name="policy">Makes each spacecraft's tracking policy, in place of the one in the settings.</param>
    public static IScheme Create(
        Briefing briefing, PlanningProblem design, AgentSettings settings, Func<ITrackingPolicy>? policy) =>
        new CentralScheme(new(briefing, design, settings) { CustomPolicy = policy });
}
