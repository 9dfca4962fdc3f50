using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>A spacecraft's belief at one instant: its motion about the reference, and the reference's state.</summary>
internal sealed record NavigationSolution(Estimate Estimate, InertialState Reference)
{
    /// <summary>One sigma of each constant.</summary>
    public IntegrationConstants Sigma => new(Of(0), Of(1), Of(2), Of(3), Of(4), Of(5));

    private double Of(int index) => Math.Sqrt(Estimate.Covariance[index * (Estimate.Size + 1)]);
}
