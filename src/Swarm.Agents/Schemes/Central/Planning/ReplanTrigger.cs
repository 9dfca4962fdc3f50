using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>The reasons for a new plan, each as a clause.</summary>
internal static class ReplanTrigger
{
    /// <summary>The first reason that the reports give; null if the plan in force still fits the swarm.</summary>
    public static string? Find(Mission mission, Situation situation, IssuedPlan? plan)
    {
        if (plan is null)
            return "this planner has none";
        return mission.Nodes.Select(Membership).Concat(situation.Steerable.Order().Select(Tracking))
            .FirstOrDefault(reason => reason is not null);

        string? Membership(int node) => (plan.Parts[node] is not null, situation.Steerable.Contains(node)) switch
        {
            (true, false) when situation.IntentOf(node) is null => $"{mission.Names[node]} has sent no estimate",
            (true, false) => $"{mission.Names[node]} reports that it cannot burn",
            (false, true) => $"{mission.Names[node]} can be steered again",
            _ => null,
        };

        string? Tracking(int node) => situation.IntentOf(node)! switch
        {
            { ReplanCause: not ReplanCause.None and var cause } =>
                $"{mission.Names[node]} asks for one: {Prose.Describe(cause)}",
            var intent when intent.PlanVersion != plan.Version => $"the last plan never reached {mission.Names[node]}",
            _ => null,
        };
    }

    /// <param name="check">One that failed, or that found present arcs in conflict.</param>
    public static string FromCheck(Certificate check) => check is { Safe: false, Tightest: { } tightest }
        ? $"the sanity check fails: {Prose.Describe(tightest)}"
        : $"present arcs are in conflict: {Prose.Describe(check.Unavoidable[0])}";
}
