using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Everything that a plan and its certificate depend on. Times are seconds from the epoch.</summary>
internal sealed record PlanningProblem
{
    public required Epoch Epoch { get; init; }

    /// <summary>The truth's forces, which <see cref="PlannerSettings.Dynamics"/> cuts down.</summary>
    public required ForceSettings Forces { get; init; }

    public double ReferenceTime { get; init; }

    /// <summary>The reference at <see cref="ReferenceTime"/>. Estimates may be older.</summary>
    public required InertialState Reference { get; init; }

    /// <summary>That of the estimates and targets. Null for the one that suits <see cref="Reference"/>.</summary>
    public LatitudeOrigin? LatitudeOrigin { get; init; }

    public Ballistics ReferenceBallistics { get; init; }

    /// <summary>One orbit, in seconds.</summary>
    public required double Period { get; init; }

    /// <summary>The burn instants that are still open, in order. Separation counts from the first.</summary>
    public required IReadOnlyList<double> BurnTimes { get; init; }

    /// <summary>The transfer's end, when the targets are due.</summary>
    public required double End { get; init; }

    /// <summary>The seconds between the last two instants of the whole grid, open or not.</summary>
    public double? FinalInterval { get; init; }

    /// <summary>On the ground, the most by which a coarse thruster may miss any constant of a target.</summary>
    public double TargetTolerance { get; init; } = double.PositiveInfinity;

    public required SafetySettings Safety { get; init; }

    public required PlannerSettings Planner { get; init; }

    public bool FreeAssignment { get; init; }

    /// <summary>ν: how far a steered spacecraft may stray from each planned arc, in the safety plane.</summary>
    public double TrackingBound { get; init; }

    /// <summary>
    /// Whether the swarm is already flying. Then targets are met as nearly as is worth the fuel, and a conflict
    /// between arcs that no burn can change is reported apart from the verdict.
    /// </summary>
    public bool InFlight { get; init; }

    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>How many times the samples are halved, to shrink the numerical part of β.</summary>
    public int Refinement { get; init; }

    /// <summary>Whether the burns are flown as written, so that no fix corrects an error and errors add up.</summary>
    public bool IsOpenLoop { get; init; }

    /// <summary>Whether an impulse, like a finite burn, may stop after any share of it.</summary>
    public bool CutsImpulses { get; init; }

    /// <summary>The instant from which separation counts.</summary>
    public double Start => BurnTimes.Count > 0 ? BurnTimes[0] : ReferenceTime;

    /// <summary>Whether the burns at the first open instant are taken as certain.</summary>
    public bool FirstBurnIsCertain => Safety.FirstBurnAssumed && Start <= 0;

    /// <summary>A vehicle's ballistics less the reference's.</summary>
    public Ballistics Excess(Vehicle vehicle) => vehicle.IsChief
        ? default
        : new(
            vehicle.Estimate.DifferentialDrag,
            vehicle.Bus.Ballistics.SolarPressure - ReferenceBallistics.SolarPressure);
}
