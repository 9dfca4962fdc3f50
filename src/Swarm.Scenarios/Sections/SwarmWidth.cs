using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>
/// Finds the state that strains the linear model most. At a distance d from a reference of radius r, the orbit
/// curves away from its tangent by d²/2r, which is the size of what the model leaves out.
/// </summary>
internal sealed class SwarmWidth(RelativeFrame reference, SafetySettings safety)
{
    private const int SamplesPerOrbit = 16;
    private const double TolerableShareOfSeparation = 0.25;

    private readonly RelativeFrame[] _frames =
        [.. Enumerable.Range(0, SamplesPerOrbit).Select(i => reference.After(i * reference.Period / SamplesPerOrbit))];

    private (Entry? Entry, double Distance, double Error) _worst;

    public void Take(Entry entry, IntegrationConstants constants)
    {
        ReadOnlySpan<IntegrationConstants> nowAndLater = [constants, reference.Drift(constants, safety.Horizon)];
        foreach (var drifted in nowAndLater)
        {
            foreach (var frame in _frames)
            {
                var distance = frame.Position(drifted).Norm;
                var error = distance * distance / (2 * frame.Reference.Position.Norm);
                if (error > _worst.Error)
                    _worst = (entry, distance, error);
            }
        }
    }

    public void Warn()
    {
        if (_worst.Error > TolerableShareOfSeparation * safety.Separation)
        {
            _worst.Entry!.Warn(FormattableString.Invariant(
                $"the swarm is too wide for the linear model: this orbit reaches {_worst.Distance / 1000:F1} km ")
                + FormattableString.Invariant($"from the reference, where the model errs by about {_worst.Error:F1} m ")
                + $"against a separation of {Quote.Number(safety.Separation)} m");
        }
    }
}
