using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What "passively safe" means for a scenario: the terms of the paper's Definition 1.</summary>
internal sealed record SafetySettings
{
    /// <summary>ε, in metres.</summary>
    public required double Separation { get; init; }

    /// <summary>T: the seconds after the transfer's end for which every arc stays clear.</summary>
    public required double Horizon { get; init; }

    /// <summary>q. Zero plans without uncertainty or tracking margins.</summary>
    public double Sigma { get; init; } = 3;

    /// <summary>A fixed addition to β, in metres.</summary>
    public double Margin { get; init; }

    public SafetyPlane Plane { get; init; }

    /// <summary>Whether the burns at the initial instant are taken as certain.</summary>
    public bool FirstBurnAssumed { get; init; }

    public SafetyMethod Method { get; init; }

    public DriftModel Drift { get; init; }
}

internal enum SafetyMethod
{
    WorstInstant,
    ClosedForm,
    EverySample,
    CollisionOnly,
}

internal enum DriftModel
{
    /// <summary>Free drift follows the planner's dynamics.</summary>
    Modelled,

    /// <summary>Free drift is Keplerian, and perturbations are bounded inside β.</summary>
    Bounded,
}
