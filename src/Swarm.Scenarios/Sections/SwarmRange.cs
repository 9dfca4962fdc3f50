using Swarm.Dynamics;
using static System.FormattableString;

namespace Swarm.Scenarios;

/// <summary>
/// The limit on a swarm's size. Arcs are exact at any range, but they are sampled at the reference's pace, and their
/// errors and the effects of burns are linearised about it.
/// </summary>
internal static class SwarmRange
{
    /// <summary>The farthest that an orbit may lie from the reference, as a share of the reference's radius.</summary>
    public const double Limit = 0.5;

    private const int SamplesPerOrbit = 24;

    /// <summary>Why a state is too far away, at once or in the orbit that follows; null if it is not.</summary>
    public static string? Refusal(in RelativeFrame frame, InertialState state)
    {
        foreach (var time in BurnGrid.Times(frame.Reference, frame.Period, Math.Tau / SamplesPerOrbit))
        {
            var reference = Kepler.Propagate(frame.Reference, time).Position;
            var distance = (Kepler.Propagate(state, time).Position - reference).Norm;
            if (distance > Limit * reference.Norm)
            {
                var when = time > 0 ? " within one revolution" : "";
                return Invariant($"this orbit is {distance / 1000:F0} km from the reference{when}, past the limit of ")
                    + Invariant($"half the reference's radius there, {Limit * reference.Norm / 1000:F0} km");
            }
        }

        return null;
    }
}
