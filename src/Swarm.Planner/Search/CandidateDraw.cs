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

    private readonly TwoPointSolution _ideal;
    private readonly Transfer _transfer;
    private readonly RandomStream _random;
    private readonly IntegrationConstants _demand;
    private readonly int[] _open;

    // Null unless the transfers are to be without drift.
    private readonly ControlMatrices? _driftless;

    // For a few degrees of bias towards the cheap instants, the running sums of the open instants' odds.
    private readonly double[][] _odds;

    public CandidateDraw(TwoPointSolution ideal, RandomStream random, bool isDriftless)
    {
        (_ideal, _transfer, _random) = (ideal, ideal.Transfer, random);
        _demand = _transfer.Demand(ideal.Route.Burns, ideal.Route.Miss);
        _open = [.. Enumerable.Range(0, _transfer.Instants).Where(k => _transfer.Caps[k] > 0)];
        var primers = Array.ConvertAll(_open, k =>
            Math.Min(1, _transfer.Effects.Terminal[k].TransposeTimes(ideal.Prices).Norm / _transfer.Weights[k]));
        _odds = Array.ConvertAll([0.03, 0.1, 0.3, 3], width =>
        {
            double sum = 0;
            return Array.ConvertAll(primers, primer => sum += 1e-3 + Math.Exp((primer - 1) / width));
        });
        _driftless = isDriftless ? _transfer.Effects.ControlMatrices.WithoutDrift() : null;
        var smallestCap = _open.Select(k => _transfer.Caps[k]).DefaultIfEmpty(double.PositiveInfinity).Average();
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
        if (_open.Length == 0)
            return null;
        if (_transfer.Aim is null)
            return Finish([_open[0]], [Detour(1)], ceiling);
        if (IsThrustBound)
            return SolveWithRandomWeights(ceiling, boldness);

        Span<int> instants = stackalloc int[Math.Min(_open.Length, 3 + _random.Index(MostBurns - 2))];
        Span<Vec3> burns = stackalloc Vec3[instants.Length];
        instants = instants[..Choose(instants)];
        var controls = _driftless ?? _transfer.Effects.ControlMatrices;
        var (stop, start) = _driftless is null ? default : DriftBurns(instants[0], instants[^1]);
        var rest = _demand - _transfer.Effects.Terminal[instants[0]] * stop;
        rest -= _transfer.Effects.Terminal[instants[^1]] * start;
        var (fixedBurns, spent) = (0, 0.0);
        if (instants.Length > 2 && _random.Uniform() < boldness * (_transfer.OpensAtOnce ? 1 : 0.6))
        {
            (fixedBurns, burns[0]) = (1, Detour(boldness));
            if (_driftless is not null)
                burns[0] = _transfer.Effects.ControlMatrices.WithoutDrift(instants[0], burns[0]);
            rest -= controls.Terminal[instants[0]] * burns[0];
            spent = _transfer.CostOf(instants[0], burns[0]);
        }

        var cost = LeastFuel.Solve(
            _transfer, controls, instants[fixedBurns..], rest, burns[fixedBurns..], ceiling - spent, 16);
        burns[0] += stop;
        burns[instants.Length - 1] += start;
        return double.IsFinite(cost) ? Finish(instants, burns, ceiling) : null;
    }

    // The closed-form bounds lose all that c₁ could drift. In a driftless transfer the first burn stops the drift, the
    // last starts the target's, and no arc between them has any.
    private (Vec3 Stop, Vec3 Start) DriftBurns(int first, int last)
    {
        var (controls, c1) = (_transfer.Effects.ControlMatrices, _transfer.Aim!.Value.C1);
        return (controls.ChangeDrift(first, _demand.C1 - c1), controls.ChangeDrift(last, c1));
    }

    private int Choose(Span<int> instants)
    {
        // The primer vector is that of a transfer which may drift.
        var (sums, count) = (_driftless is null ? _odds[_random.Index(_odds.Length)] : _odds[^1], 0);
        if (_transfer.OpensAtOnce && _random.Uniform() < 0.7)
            instants[count++] = 0;
        for (var tries = 0; tries < 30 && count < instants.Length; tries++)
        {
            var found = Array.BinarySearch(sums, _random.Uniform() * sums[^1]);
            var instant = _open[Math.Min(found < 0 ? ~found : found, _open.Length - 1)];
            if (!instants[..count].Contains(instant))
                instants[count++] = instant;
        }

        instants[..count].Sort();
        return count;
    }

    // Sizes spread evenly over decades, about what it takes to move by ε or to make the transfer.
    private Vec3 Detour(double boldness)
    {
        var scale = Math.Max(3 * _transfer.Pace * _transfer.Model.Clearance, _ideal.Route.Cost / 3);
        return scale * Math.Pow(10, _random.Uniform(-1.5, boldness - 0.3)) * _random.Normal3(1).Unit;
    }

    private Candidate? SolveWithRandomWeights(double ceiling, double boldness)
    {
        var spread = Math.Pow(10, _random.Uniform(-1.7, boldness - 0.7));
        var weighted = _transfer with
        {
            Weights = Array.ConvertAll(_transfer.Weights, weight => weight * Math.Exp(spread * _random.Normal())),
        };
        using var subproblem = new Subproblem([weighted], [_demand], (_, _) => true, gap: 3e-3);
        return Finish([.. Enumerable.Range(0, _transfer.Instants)], subproblem.Solve()[0], ceiling);
    }

    private Candidate? Finish(ReadOnlySpan<int> instants, ReadOnlySpan<Vec3> burns, double ceiling)
    {
        var (cost, count) = (0.0, 0);
        for (var i = 0; i < instants.Length; i++)
        {
            if (burns[i].Norm > _transfer.Caps[instants[i]])
                return null;
            cost += _transfer.CostOf(instants[i], burns[i]);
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
