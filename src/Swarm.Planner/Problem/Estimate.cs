using System.Collections.Immutable;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What is known, at one instant, of a spacecraft's motion about the reference.</summary>
/// <param name="Time">Seconds from the epoch.</param>
/// <param name="Constants">The mean, about the reference's state at that instant.</param>
/// <param name="DifferentialDrag">
/// Its C_d·A/m less the reference's, in m²/kg, scaled so that it gives the right force in the planner's atmosphere.
/// </param>
/// <param name="Covariance">Of the six constants and the differential drag, row by row.</param>
internal sealed record Estimate(
    double Time, IntegrationConstants Constants, double DifferentialDrag, ImmutableArray<double> Covariance)
{
    /// <summary>The side of the covariance matrix.</summary>
    public const int Size = 7;

    /// <summary>Whether the covariance is left to the planner, which expects that of a settled filter.</summary>
    public bool IsExpected => Covariance.IsEmpty;

    /// <summary>A state as it is assumed before flight, when no filter has yet run.</summary>
    public static Estimate Expected(double time, IntegrationConstants constants, double differentialDrag) =>
        new(time, constants, differentialDrag, []);
}
