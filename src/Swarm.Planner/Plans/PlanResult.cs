namespace Swarm.Planner;

internal enum PlanStatus
{
    /// <summary>The plan reaches the targets and has passed the certificate.</summary>
    Safe,

    /// <summary>No plan exists: arcs that every plan shares conflict, or thrust cannot reach a target.</summary>
    Impossible,

    /// <summary>The search ended without a safe plan. One may exist.</summary>
    NotFound,

    /// <summary>The plan avoids collisions, which is all that was asked, but is not passively safe.</summary>
    CollisionFreeOnly,
}

/// <summary>The planner's answer. Unless it is safe, the burns are the best attempt and must not be flown.</summary>
internal sealed record PlanResult
{
    public required PlanStatus Status { get; init; }

    public bool Safe => Status == PlanStatus.Safe;

    /// <inheritdoc cref="Refusal.IsOfEndArcs"/>
    public bool EndArcsMeet { get; init; }

    /// <summary>Whether it does all that <see cref="SafetySettings.Method"/> asks.</summary>
    public bool IsFlyable => Status is PlanStatus.Safe or PlanStatus.CollisionFreeOnly;

    /// <summary>Why the plan is not safe, and what would help.</summary>
    public string? Reason { get; init; }

    /// <summary>The vehicles whose targets stand in the way: the rest may be planned without them.</summary>
    public IReadOnlyList<string> Blamed { get; init; } = [];

    /// <summary>In the problem's order, passive vehicles included.</summary>
    public required IReadOnlyList<VehiclePlan> Vehicles { get; init; }

    /// <summary>The sum of the burns' sizes, in m/s.</summary>
    public double DeltaV => Vehicles.Sum(vehicle => vehicle.DeltaV);

    /// <summary>The cost that was minimised, in m/s.</summary>
    public double Objective { get; init; }

    /// <summary>The least cost of reaching the targets without regard to safety, in m/s.</summary>
    public double LowerBound { get; init; }

    public required PlanStatistics Statistics { get; init; }

    public required Certificate Certificate { get; init; }
}
