using Swarm.Dynamics;

namespace Swarm.Planner;

internal enum ConeStatus
{
    /// <summary>The burns meet every cap and hard row, and the duals prove them optimal within the gap.</summary>
    Solved,

    /// <summary>The duals prove that no burns meet the caps and hard rows.</summary>
    Infeasible,

    /// <summary>Neither was shown. The burns are the last found, and the violations say what they miss.</summary>
    Stalled,
}

/// <param name="Burns">By index, in m/s; exactly zero where unused.</param>
/// <param name="Cost">Of the burns alone.</param>
/// <param name="Objective">The cost and the penalties.</param>
/// <param name="LowerBound">No burns that meet the hard rows have a smaller objective.</param>
/// <param name="Duals">By row: the rise of the objective per unit by which the row is tightened or raised.</param>
/// <param name="Violations">By row: how far the burns miss it, in its own unit; zero within rounding.</param>
/// <param name="Pivots">Simplex iterations since the solver was made.</param>
internal sealed record ConeSolution(
    ConeStatus Status,
    Vec3[] Burns,
    double Cost,
    double Objective,
    double LowerBound,
    double[] Duals,
    double[] Violations,
    long Pivots)
{
    public double Gap => Objective - LowerBound;
}
