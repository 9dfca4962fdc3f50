namespace Swarm.Agents;

/// <summary>The built-in policies, for one's own to wrap. Each call gives a new instance, for one spacecraft.</summary>
public static class TrackingPolicies
{
    /// <summary>The least fuel to the target with every arc inside its allowance, or else a new plan.</summary>
    public static ITrackingPolicy Tracking() => new OptimalTracking();

    /// <summary>A new plan at every instant.</summary>
    public static ITrackingPolicy Centralized() =>
        new Rule(_ => TrackingDecision.Replan("the centralized policy replans at every step"));

    /// <summary>The plan's burns, and three along-track and two cross-track corrections every 1.5 orbits.</summary>
    public static ITrackingPolicy ClosedForm() => new ClosedFormTracking();

    /// <summary>The plan's burns, uncorrected.</summary>
    public static ITrackingPolicy OpenLoop() => new Rule(context => TrackingDecision.Fly(context.PlannedBurns));

    internal static ITrackingPolicy Create(TrackingPolicyKind kind) => kind switch
    {
        TrackingPolicyKind.Tracking => Tracking(),
        TrackingPolicyKind.Centralized => Centralized(),
        TrackingPolicyKind.ClosedForm => ClosedForm(),
        TrackingPolicyKind.OpenLoop => OpenLoop(),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private sealed class Rule(Func<TrackingContext, TrackingDecision> decide) : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) => decide(context);
    }
}
