using Swarm.Agents;

namespace Swarm.Scenarios;

/// <summary>Reads <c>tracking</c>, and the keys of <c>planner</c> and <c>transfer</c> that matter in flight.</summary>
internal static class AgentSections
{
    public static AgentSettings Read(Section planner, Section tracking, Section transfer, Roster roster)
    {
        var usual = new AgentSettings { PlannerHost = roster.Chief ?? (roster.Names is [var first, ..] ? first : "") };
        return new()
        {
            PlannerHost = roster.One(planner["host"], orGround: true) ?? usual.PlannerHost,
            PlannerLatency = planner["latency"].Quantity(Dimension.Duration, Interval.UpToADay) ?? usual.PlannerLatency,
            Policy = tracking["policy"].Choice<TrackingPolicyKind>() ?? usual.Policy,
            SanityCheck = tracking["sanity-check"].Choice<SanityCheckMode>() ?? usual.SanityCheck,
            TrackingBound = tracking["bound"].Quantity(Dimension.Length, Interval.NotNegative) ?? usual.TrackingBound,
            LargeBurn = tracking["large-burn"].Quantity(Dimension.Speed, Interval.NotNegative) ?? usual.LargeBurn,
            Tolerance = transfer["tolerance"].Quantity(Dimension.Length, Interval.Positive) ?? usual.Tolerance,
        };
    }
}
