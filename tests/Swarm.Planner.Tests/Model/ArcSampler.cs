using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

/// <summary>One instant of an arc, in the reference's RTN frame.</summary>
internal readonly record struct ArcSample(double Time, RelativeState State, PositionCovariance Covariance);

/// <summary>An arc at about every 10° of orbit. Cubic Hermite interpolation serves in between.</summary>
internal sealed record SampledArc(Contingency Contingency, IReadOnlyList<ArcSample> Samples);

/// <summary>Gives out the arcs that a certificate judges, for tests to inspect.</summary>
internal static class ArcSampler
{
    /// <returns>For each vehicle its arcs, in the order of <see cref="Certificate.Arcs"/>.</returns>
    public static SampledArc[][] Sample(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns)
    {
        var model = new PlanningModel(problem, [.. burns.SelectMany(own => own)]);
        return Array.ConvertAll(Certifier.Trace(model, burns), fan => Array.ConvertAll(fan.Arcs, Sampled));

        SampledArc Sampled(Arc arc) => new(
            new(problem.Vehicles[arc.Vehicle].Name, arc.FailureTime(model.Track), arc.BurnsMade),
            [
                .. Enumerable.Range(arc.From, arc.Until - arc.From + 1)
                    .Select(s => new ArcSample(model.Track.Time(s), arc.States[s], arc.Errors?.Own?[s] ?? default)),
            ]);
    }
}
