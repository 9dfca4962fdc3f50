namespace Swarm.Agents;

/// <summary>The built-in policies.</summary>
internal static class TrackingPolicies
{
    /// <summary>A new instance, for one spacecraft.</summary>
    public static ITrackingPolicy Create(TrackingPolicyKind kind) => kind switch
    {
        TrackingPolicyKind.Tracking => new OptimalTracking(),
        TrackingPolicyKind.Centralized => new Centralized(),
        TrackingPolicyKind.ClosedForm => new ClosedFormTracking(),
        TrackingPolicyKind.OpenLoop => new OpenLoop(),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private sealed class Centralized : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) =>
            TrackingDecision.Replan("the centralized policy replans at every step");
    }

    private sealed class OpenLoop : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) => TrackingDecision.Fly(context.PlannedBurns);
    }
}
