using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>
/// The planner's answer. Unless it is safe, its burns are only the best attempt and must not be flown.
/// </summary>
public sealed class PlanOutcome
{
    private readonly Scenario _scenario;
    private readonly PlanResult _plan;

    internal PlanOutcome(Scenario scenario, PlanResult plan) => (_scenario, _plan) = (scenario, plan);

    /// <summary>Whether the plan reaches the targets and has passed the certificate.</summary>
    public bool Safe => _plan.Safe;

    /// <summary>Whether it is proved that no safe plan exists, rather than that none was found.</summary>
    public bool Impossible => _plan.Status == PlanStatus.Impossible;

    /// <summary>Why the plan is not safe, and what would help; null if it is.</summary>
    public string? Reason => _plan.Reason;

    /// <summary>The sum of the burns' sizes, in m/s.</summary>
    public double DeltaV => _plan.DeltaV;

    /// <summary>The least cost of reaching the targets without regard to safety, in m/s.</summary>
    public double LowerBound => _plan.LowerBound;

    /// <summary>What the certificate found.</summary>
    public CheckOutcome Certificate => new(_plan.Certificate);

    /// <summary>Each spacecraft's burns in order of time, by its name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Burn>> Burns =>
        field ??= _plan.Vehicles.ToDictionary(vehicle => vehicle.Name, vehicle => vehicle.Burns);

    /// <summary>The target that each was assigned, by its name. Passive spacecraft are left out.</summary>
    public IReadOnlyDictionary<string, IntegrationConstants> Targets => field ??= _plan.Vehicles
        .Where(vehicle => vehicle.Target is not null)
        .ToDictionary(vehicle => vehicle.Name, vehicle => _scenario.AsWritten(vehicle.Target)!.Value);
}
