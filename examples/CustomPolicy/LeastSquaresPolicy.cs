using MathNet.Numerics.LinearAlgebra.Double;
using Swarm.Agents;
using Swarm.Dynamics;

namespace CustomPolicy;

/// <summary>
/// Flies the plan's burns, plus the smallest corrections, in the sum of squares, that hit the target.
/// </summary>
internal sealed class LeastSquaresPolicy : ITrackingPolicy
{
    // In (m per m/s)². It keeps the last instants, which cannot reach every constant, from trying at any price.
    private const double Damping = 1e4;

    private static readonly Vec3[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public TrackingDecision Decide(TrackingContext context)
    {
        var miss = new DenseVector((context.Target - context.PredictFinal(context.PlannedBurns)).ToArray());
        var effect = DenseMatrix.OfColumnArrays(
            context.BurnTimes.SelectMany((_, i) => Axes.Select(axis => context.EffectAtEnd(i, axis).ToArray())));
        var gram = effect.TransposeAndMultiply(effect) + Damping * DenseMatrix.CreateIdentity(6);
        var u = effect.TransposeThisAndMultiply(gram.Solve(miss));

        var burns = context.PlannedBurns
            .Select((planned, i) => context.BurnAt(i, planned.Rtn + new Vec3(u[3 * i], u[3 * i + 1], u[3 * i + 2])))
            .ToList();

        // The plan's certificate covers only drifts that stay near the planned ones.
        return context.StaysWithinAllowance(burns[0])
            ? TrackingDecision.Fly(burns)
            : TrackingDecision.Replan("the correction would stray too far from the plan");
    }
}
