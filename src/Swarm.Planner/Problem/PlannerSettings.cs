namespace Swarm.Planner;

internal sealed record PlannerSettings
{
    public PlannerDynamics Dynamics { get; init; }

    public CostKind Cost { get; init; }

    /// <summary>One sigma of each constant's random walk over one orbit, in metres.</summary>
    public double ProcessNoise { get; init; }
}

internal enum PlannerDynamics
{
    /// <summary>All the forces that the truth has on, to its own degree and order.</summary>
    Full,
    J2,
    TwoBody,
}

internal enum CostKind
{
    /// <summary>The sum of the burns' sizes.</summary>
    Fuel,

    /// <summary>The sum of the burns' 1-norms.</summary>
    PerAxis,

    /// <summary>The sum, over instants, of the norm of all spacecraft's burns stacked into one vector.</summary>
    Stacked,
}
