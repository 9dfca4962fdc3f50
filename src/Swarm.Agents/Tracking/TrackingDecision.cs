using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>What a tracking policy wants: to fly certain burns, or to be given a new plan.</summary>
public sealed class TrackingDecision
{
    private TrackingDecision(IReadOnlyList<Burn> burns, string? reason) => (Burns, ReplanReason) = (burns, reason);

    /// <summary>The burns intended from now on, in order, without those that are zero.</summary>
    public IReadOnlyList<Burn> Burns { get; }

    /// <summary>Why a new plan is wanted; null if none is.</summary>
    public string? ReplanReason { get; }

    /// <summary>
    /// Intends these burns, at most one for each open instant. The one for now is flown if the planner authorises it,
    /// and all go to its sanity check.
    /// </summary>
    public static TrackingDecision Fly(IEnumerable<Burn> burns)
    {
        ArgumentNullException.ThrowIfNull(burns);
        return new([.. burns.Where(burn => burn.Rtn != Vec3.Zero).OrderBy(burn => burn.Time)], reason: null);
    }

    /// <summary>Asks for a new plan. The reason goes into the run's events.</summary>
    public static TrackingDecision Replan(string reason)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        return new([], reason);
    }

    /// <summary>The burn for now, which may be zero.</summary>
    internal Burn Next(TrackingContext context) =>
        Burns is [var first, ..] && first.Time == context.Time ? first : context.BurnAt(0, Vec3.Zero);
}
