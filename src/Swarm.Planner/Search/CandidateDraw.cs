using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>A transfer in the linear model: a few burns, in order of their instants.</summary>
internal sealed record Candidate(int[] Instants, Vec3[] Burns, double Cost)
{
    public Vec3[] ByInstant(int instants)
    {
        var all = new Vec3[instants];
        for (var i = 0; i < Instants.Length; i++)
            all[Instants[i]] = Burns[i];
        return all;
    }
}

/// <summary>
/// Draws transfers for one vehicle: a few random instants, with the least fuel for them. Instants where the primer
/// vector is near one cost least, and are drawn most often.
/// </summary>
internal sealed class CandidateDraw
{
    private const int MostBurns = 6;

    private readonly TwoPointSolution ideal;
    private readonly Transfer transfer;
    private readonly RandomStream random;
    private readonly IntegrationConstants demand;
    private readonly int[] open;

    // Null unless the transfers are to be without drift.
    private readonly Levers? driftless;

    // For a few degrees of bias towards the cheap instants, the running sums of the open instants' odds.
    private readonly double[][] odds;

    public CandidateDraw(TwoPointSolution ideal, RandomStream random, bool isDriftless)
    {
        (this.ideal, transfer, this.random) = (ideal, ideal.Transfer, random);
        demand = transfer.Demand(ideal.Route.Burns, ideal.Route.Miss);
        open = [.. Enumerable.Range(0, transfer.Instants).Where(k => transfer.Caps[k] > 0)];
        var primers = Array.ConvertAll(open, k =>
            Math.Min(1, transfer.Effects.Terminal[k].TransposeTimes(ideal.Prices).Norm / transfer.Weights[k]));
        odds = Array.ConvertAll([0.03, 0.1, 0.3, 3], width =>
        {
            double sum = 0;
            return Array.ConvertAll(primers, primer => sum += 1e-3 + Math.Exp((primer - 1) / width));
        });
        driftless = isDriftless ? transfer.Effects.Levers.WithoutDrift() : null;
        var smallestCap = open.Select(k => transfer.Caps[k]).DefaultIfEmpty(double.PositiveInfinity).Average();
        IsThrustBound = ideal.Route.Burns.Sum(burn => burn.Norm) > 2.5 * smallestCap;
    }

    /// <summary>
    /// Whether thrust is so low that a few burns cannot do. Each draw is then a cone program, and slow.
    /// </summary>
    public bool IsThrustBound { get; }

    /// <param name="boldness">From 0 to 1: how often, and how far, the first burn is a random detour.</param>
    /// <returns>Null if this draw gave nothing below the ceiling.</returns>
    public Candidate? Next(double ceiling, double boldness)
    {
        if (open.Length == 0)
            return null;
        if (transfer.Aim is null)
            return Finish([open[0]], [Detour(1)], ceiling);
        if (IsThrustBound)
            return SolveWithRandomWeights(ceiling, boldness);

        Span<int> instants = stackalloc int[Math.Min(open.Length, 3 + random.Index(MostBurns - 2))];
        Span<Vec3> burns = stackalloc Vec3[instants.Length];
        instants = instants[..Choose(instants)];
        var levers = driftless ?? transfer.Effects.Levers;
        var (stop, start) = driftless is null ? default : DriftBurns(instants[0], instants[^1]);
        var rest = demand - transfer.Effects.Terminal[instants[0]] * stop;
        rest -= transfer.Effects.Terminal[instants[^1]] * start;
        var (fixedBurns, spent) = (0, 0.0);
        if (instants.Length > 2 && random.Uniform() < boldness * (transfer.OpensAtOnce ? 1 : 0.6))
        {
            (fixedBurns, burns[0]) = (1, Detour(boldness));
            if (driftless is not null)
                burns[0] = transfer.Effects.Levers.WithoutDrift(instants[0], burns[0]);
            rest -= levers.Terminal[instants[0]] * burns[0];
            spent = transfer.CostOf(instants[0], burns[0]);
        }

        var cost = LeastFuel.Solve(
            transfer, levers, instants[fixedBurns..], rest, burns[fixedBurns..], ceiling - spent, 16);
        burns[0] += stop;
        burns[instants.Length - 1] += start;
        return double.IsFinite(cost) ? Finish(instants, burns, ceiling) : null;
    }

    // The closed-form bounds lose all that c₁ could drift. In a driftless transfer the first burn stops the drift, the
    // last starts the target's, and no arc between them has any.
    private (Vec3 Stop, Vec3 Start) DriftBurns(int first, int last)
    {
        var (levers, c1) = (transfer.Effects.Levers, transfer.Aim!.Value.C1);
        return (levers.ChangeDrift(first, demand.C1 - c1), levers.ChangeDrift(last, c1));
    }

    private int Choose(Span<int> instants)
    {
        // The primer vector is that of a transfer which may drift.
        var (sums, count) = (driftless is null ? odds[random.Index(odds.Length)] : odds[^1], 0);
        if (transfer.OpensAtOnce && random.Uniform() < 0.7)
            instants[count++] = 0;
        for (var tries = 0; tries < 30 && count < instants.Length; tries++)
        {
            var found = Array.BinarySearch(sums, random.Uniform() * sums[^1]);
            var instant = open[Math.Min(found < 0 ? ~found : found, open.Length - 1)];
            if (!instants[..count].Contains(instant))
                instants[count++] = instant;
        }

        instants[..count].Sort();
        return count;
    }

    // Sizes spread evenly over decades, about what it takes to move by ε or to make the transfer.
    private Vec3 Detour(double boldness)
    {
        var scale = Math.Max(3 * transfer.Pace * transfer.Model.Clearance, ideal.Route.Cost / 3);
        return scale * Math.Pow(10, random.Uniform(-1.5, boldness - 0.3)) * random.Normal3(1).Unit;
    }

    private Candidate? SolveWithRandomWeights(double ceiling, double boldness)
    {
        var spread = Math.Pow(10, random.Uniform(-1.7, boldness - 0.7));
        var weighted = transfer with
        {
            Weights = Array.ConvertAll(transfer.Weights, weight => weight * Math.Exp(spread * random.Normal())),
        };
        using var subproblem = new Subproblem([weighted], [demand], (_, _) => true, gap: 3e-3);
        return Finish([.. Enumerable.Range(0, transfer.Instants)], subproblem.Solve()[0], ceiling);
    }

    private Candidate? Finish(ReadOnlySpan<int> instants, ReadOnlySpan<Vec3> burns, double ceiling)
    {
        var (cost, count) = (0.0, 0);
        for (var i = 0; i < instants.Length; i++)
        {
            if (burns[i].Norm > transfer.Caps[instants[i]])
                return null;
            cost += transfer.CostOf(instants[i], burns[i]);
            count += burns[i] == default ? 0 : 1;
        }

        if (!(cost < ceiling))
            return null;
        var candidate = new Candidate(new int[count], new Vec3[count], cost);
        for (int i = 0, kept = 0; i < instants.Length; i++)
        {
            if (burns[i] != default)
                (candidate.Instants[kept], candidate.Burns[kept++]) = (instants[i], burns[i]);
        }

        return candidate;
    }
}
