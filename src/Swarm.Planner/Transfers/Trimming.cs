using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Turns burns from a linear model into ones that can be flown: none below the thruster's minimum or above its cap,
/// and on target under nonlinear propagation. It changes the burns that are there, and adds one if they fall short.
/// </summary>
internal static class Trimming
{
    // Metres. Beyond the first no step is taken, and beyond the second no burn is added.
    private const double Exact = 5e-4, Near = 5e-3;

    // A burn that moves the constants by fewer metres than this is a solver's rounding.
    private const double Dust = 1e-3;

    /// <summary>The largest of six constants.</summary>
    public static double Size(IntegrationConstants c) => Math.Max(
        Math.Max(Math.Max(Math.Abs(c.C1), Math.Abs(c.C2)), Math.Max(Math.Abs(c.C3), Math.Abs(c.C4))),
        Math.Max(Math.Abs(c.C5), Math.Abs(c.C6)));

    public static (Vec3[] Burns, IntegrationConstants Miss) Trim(Transfer transfer, Vec3[] rough)
    {
        var burns = (Vec3[])rough.Clone();
        Limit(transfer, burns);
        var miss = transfer.Miss(burns);
        var (best, bestMiss) = ((Vec3[])burns.Clone(), miss);

        // In flight the tracker mends small misses later, with burns that are due anyway.
        var near = transfer.Model.Problem.InFlight ? transfer.MissTolerance / 2 : Near;
        for (int step = 0, added = 0; step < 10 && Size(miss) > Exact; step++)
        {
            var (left, pull) = Correct(transfer, burns, miss);
            var isStuck = Size(left) > Size(miss) / 2;
            if (isStuck && (Size(left) <= near || added++ == 3 || !AddBurn(transfer, burns, left, pull)))
                step = int.MaxValue - 1;
            Limit(transfer, burns);
            miss = transfer.Miss(burns);
            if (Size(miss) < Size(bestMiss))
                (best, bestMiss) = ((Vec3[])burns.Clone(), miss);
        }

        return transfer.Step > 0 ? ImpulseRounding.Round(transfer, best, bestMiss) : (best, bestMiss);
    }

    private static void Limit(Transfer transfer, Vec3[] burns)
    {
        var least = Math.Max(transfer.Minimum, Dust * transfer.Pace);
        for (var k = 0; k < burns.Length; k++)
        {
            // An escape that is too small to give is rounded up, since without it nothing is gained.
            var size = burns[k].Norm;
            if (size < (transfer.Aim is null ? Dust * transfer.Pace : least * 0.75))
                burns[k] = default;
            else if (size < least || size > transfer.Caps[k])
                burns[k] *= Math.Min(Math.Max(size, least * (1 + 1e-9)), transfer.Caps[k] * (1 - 1e-12)) / size;
        }
    }

    // One damped least-squares step, in which each burn changes in proportion to its size. Damping leaves alone the
    // directions that these instants could reach only at a high price.
    private static (IntegrationConstants Left, IntegrationConstants Pull) Correct(
        Transfer transfer, Vec3[] burns, IntegrationConstants miss)
    {
        Span<double> weights = burns.Length <= 512 ? stackalloc double[burns.Length] : new double[burns.Length];
        Gramian gramian = default;
        var total = Dust * transfer.Pace;
        for (var k = 0; k < burns.Length; k++)
        {
            var size = burns[k].Norm;
            weights[k] = size == 0 ? 0 : Math.Max(0, Math.Min(size - transfer.Minimum / 2, transfer.Caps[k] - size));
            total += weights[k];
            if (weights[k] > 0)
                gramian.Add(weights[k], transfer.Effects.ControlMatrices.Gramians[k]);
        }

        var damping = 1e-5 * total / (transfer.Pace * transfer.Pace);
        var pull = gramian.Solve(miss, damping);
        for (var k = 0; k < burns.Length; k++)
        {
            if (weights[k] > 0)
                burns[k] -= weights[k] * transfer.Effects.Terminal[k].TransposeTimes(pull);
        }

        return (damping * pull, pull);
    }

    // At the instant with most leverage on what is left, among those whose burn would not be too small to give.
    private static bool AddBurn(Transfer transfer, Vec3[] burns, IntegrationConstants left, IntegrationConstants pull)
    {
        var (chosen, burn, most) = (-1, Vec3.Zero, 0.0);
        var least = 1.1 * Math.Max(transfer.Minimum, Dust * transfer.Pace);
        for (var k = 0; k < burns.Length; k++)
        {
            var lever = transfer.Effects.Terminal[k].TransposeTimes(pull);
            var size = left.Dot(pull) / lever.Norm;
            var isWorth = size * transfer.Weights[k] < 20 * transfer.Pace * Size(left) + 2 * least;
            if (burns[k] == default && lever.Norm > most && size >= least && size < transfer.Caps[k] && isWorth)
                (chosen, burn, most) = (k, -size * lever.Unit, lever.Norm);
        }

        if (chosen >= 0)
            burns[chosen] = burn;
        return chosen >= 0;
    }
}
