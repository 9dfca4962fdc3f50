using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The least-fuel burns at given instants, roughly and in microseconds, by iteratively reweighted least squares.
/// Every iterate meets the demand, and its primer vector bounds the optimum from below.
/// </summary>
internal static class LeastFuel
{
    /// <param name="burns">Receives one for each of the instants.</param>
    /// <returns>Their cost; infinite if they cannot meet the demand, or cannot do so below the ceiling.</returns>
    public static double Solve(
        Transfer transfer,
        ControlMatrices controls,
        ReadOnlySpan<int> instants,
        in IntegrationConstants demand,
        Span<Vec3> burns,
        double ceiling,
        int iterations)
    {
        var weights = transfer.Weights;
        var shares = instants.Length <= 256 ? stackalloc double[instants.Length] : new double[instants.Length];
        shares.Fill(1.0 / instants.Length);
        var damping = 1e-10 / (transfer.Pace * transfer.Pace);
        for (var iteration = 1; ; iteration++)
        {
            Gramian gramian = default;
            for (var i = 0; i < instants.Length; i++)
                gramian.Add(shares[i], controls.Gramians[instants[i]]);
            var pull = gramian.Solve(demand, damping);

            double cost = 0, peak = 0, total = 0;
            for (var i = 0; i < instants.Length; i++)
            {
                var primer = controls.Terminal[instants[i]].TransposeTimes(pull);
                var (size, weight) = (primer.Norm, weights[instants[i]]);
                burns[i] = shares[i] * primer;
                cost += weight * shares[i] * size;
                peak = Math.Max(peak, size / weight);

                // The plain update is linear in the primer; a higher power gets there in fewer steps.
                total += shares[i] *= size / weight * Math.Sqrt(size / weight);
            }

            var bound = pull.Dot(demand) / peak;
            if (bound > ceiling)
                return double.PositiveInfinity;
            if (iteration == iterations || !(cost > 1.0003 * bound))
                return damping * Trimming.Size(pull) < 0.01 && cost < ceiling ? cost : double.PositiveInfinity;

            // Burns that are dying out are cut to nothing for the last steps: fewer burns are fewer arcs.
            var dying = iteration == iterations - 3 ? 0.05 * total / instants.Length : 0;
            foreach (ref var share in shares)
                share = share < dying ? 0 : share / total;
        }
    }
}
