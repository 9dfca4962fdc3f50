using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Solves the part of a cone program that belongs to one group of coupled vehicles: solves the master problem,
/// prices every instant by its primer vector, adds the directions that pay, and repeats until the duals close the gap.
/// </summary>
internal sealed class ColumnGeneration : IDisposable
{
    // Hard rows are penalised too, at first by this many times the costliest burn, and more until they hold.
    private const double FirstHardPenalty = 1e3, LastHardPenalty = 1e10;

    private readonly int[] _burns, _place;
    private readonly PrimerPricing _pricing;
    private readonly MasterProblem _master;
    private readonly double[] _excesses;
    private readonly double _costliest;
    private double[] _duals = [];
    private double _hardPenalty;
    private double _costShare = 1;

    /// <param name="burns">The program's indices of the group's burns.</param>
    /// <param name="place">Shared by all groups: each burn's place in its own group, which is filled in here.</param>
    public ColumnGeneration(ConeProgram program, int[] burns, int[] place, ILinearProgram linear)
    {
        (_burns, _place) = (burns, place);
        for (var i = 0; i < _burns.Length; i++)
        {
            _place[_burns[i]] = i;
            _costliest = Math.Max(_costliest, program.Burns[_burns[i]].Weight);
        }

        _costliest = _burns.Length == 0 ? 1 : _costliest;
        _hardPenalty = FirstHardPenalty * _costliest;
        _pricing = new(program, _burns);
        _master = new(linear, _burns.Length, _place);
        _excesses = new double[_pricing.Cones.Length];
    }

    public ConeStatus Status { get; private set; } = ConeStatus.Stalled;

    /// <summary>The relative gap to which the present rows have been solved.</summary>
    public double Gap { get; private set; } = double.PositiveInfinity;

    /// <summary>In m/s. Rows added since it was proved can only raise the optimum.</summary>
    public double LowerBound { get; private set; }

    public IReadOnlyList<ScaledRow> Rows => _master.Rows;

    public IReadOnlyList<int> Burns => _burns;

    public ILinearProgram Linear => _master.Linear;

    /// <summary>Whether the row held the last solution back.</summary>
    public bool Binds(int row) => row >= _duals.Length || Rows[row].Row.IsEquality || _duals[row] > 1e-9;

    /// <summary>Finds a basis on the present rows and directions, from which further rows are cheap to add.</summary>
    public void Prime() => _master.Solve();

    public void AddRow(ScaledRow row)
    {
        _master.AddRow(row, Penalty(row));
        (Gap, Status) = (double.PositiveInfinity, Status == ConeStatus.Infeasible ? Status : ConeStatus.Stalled);
    }

    /// <summary>Starts from the directions in use in a group that this one has absorbed.</summary>
    public void Inherit(ColumnGeneration earlier)
    {
        foreach (var (parts, _) in earlier._master.Used)
            AddColumn(Array.ConvertAll(parts, part => part with { Burn = _place[earlier._burns[part.Burn]] }));
    }

    /// <summary>
    /// Adds both ways along each axis at every second instant, so that no solve starts on penalties alone.
    /// </summary>
    public void AddAxes()
    {
        Vec3[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(-1, 0, 0), new(0, -1, 0), new(0, 0, -1)];
        foreach (var burn in _pricing.Cones.Where((_, i) => i % 2 == 0).SelectMany(cone => cone))
        {
            foreach (var axis in axes)
                AddColumn([new(burn, axis)]);
        }
    }

    public void Solve(double gap)
    {
        if (Status == ConeStatus.Infeasible || Gap <= gap)
            return;
        Status = Optimise(gap);
        Gap = Status == ConeStatus.Solved ? gap : 0;
    }

    /// <summary>Writes the group's burns, in m/s, at their places in the program.</summary>
    public void ReadBurns(Span<Vec3> values)
    {
        foreach (var burn in _burns)
            values[burn] = default;
        foreach (var (parts, amount) in _master.Used)
        {
            foreach (var (burn, direction) in parts)
                values[_burns[burn]] += amount / ScaledRow.Unit * direction;
        }
    }

    public void ReadDuals(Span<double> values)
    {
        for (var i = 0; i < _duals.Length; i++)
        {
            if (Rows[i].Index >= 0)
                values[Rows[i].Index] = _duals[i] * Rows[i].Scale;
        }
    }

    public void Dispose() => _master.Dispose();

    private ConeStatus Optimise(double gap)
    {
        while (Generate(gap))
        {
            if (MeetsHardRows())
                return ConeStatus.Solved;

            // Either the rows contradict each other or their penalty is too low. Burns that cost nothing tell which.
            Reprice(0);
            if (!Generate(1e-8))
                break;
            if (!MeetsHardRows())
                return ConeStatus.Infeasible;
            if ((_hardPenalty *= 100) > LastHardPenalty * _costliest)
                break;
            Reprice(1);
        }

        Reprice(1);
        return ConeStatus.Stalled;
    }

    /// <returns>Whether the gap was closed.</returns>
    private bool Generate(double gap)
    {
        var lastObjective = double.PositiveInfinity;
        for (var round = 0; round < 300 + 20 * Rows.Count; round++)
        {
            if (!_master.Solve())
                return false;
            var objective = ReadPrices();
            if (_costShare == 0 && MeetsHardRows())
                return true;

            double worst = 0;
            for (var i = 0; i < _excesses.Length; i++)
                worst = Math.Max(worst, _excesses[i] = _pricing.Excess(_pricing.Cones[i], _costShare));
            if (_costShare > 0)
                LowerBound = Math.Max(LowerBound, objective / (1 + worst) / ScaledRow.Unit);
            if (worst <= gap || (_costShare > 0 && objective <= (1 + gap) * LowerBound * ScaledRow.Unit + 1e-9))
                return true;

            // Dropping columns while the objective stands still could bring back an earlier basis for ever.
            if (objective < lastObjective * (1 - 1e-9))
                _master.DropIdleColumns();
            lastObjective = objective;
            for (var i = 0; i < _excesses.Length; i++)
            {
                if (_excesses[i] > Math.Max(gap / 2, worst / 20))
                    AddColumn(_pricing.Best(_pricing.Cones[i], _costShare));
            }
        }

        return false;
    }

    /// <returns>The dual objective b·y, which equals the master problem's optimum.</returns>
    private double ReadPrices()
    {
        Array.Resize(ref _duals, Rows.Count);
        _pricing.Clear();
        double objective = 0;
        for (var i = 0; i < _duals.Length; i++)
        {
            // The bound is valid only for duals within their limits, so it does not take the engine's word for that.
            var row = Rows[i];
            _duals[i] = Math.Clamp(Linear.Dual(i), row.Row.IsEquality ? -Penalty(row) : 0, Penalty(row));
            if (Math.Abs(_duals[i]) < 1e-14)
                continue;
            objective += _duals[i] * row.Bound;
            foreach (ref readonly var term in row.Row.Terms.AsSpan())
                _pricing.Add(_place[term.Burn], term, _duals[i] * row.Scale);
        }

        return objective;
    }

    private bool MeetsHardRows()
    {
        for (var i = 0; i < Rows.Count; i++)
        {
            if (Rows[i].Row.IsHard && Rows[i].Matters(2 * Linear.Shortfall(i) / (Rows[i].Scale * ScaledRow.Unit)))
                return false;
        }

        return true;
    }

    private void Reprice(double share)
    {
        _costShare = share;
        _master.ScaleCosts(share);
        for (var i = 0; i < Rows.Count; i++)
            Linear.SetPenalty(i, Penalty(Rows[i]));
    }

    private double Penalty(ScaledRow row) =>
        row.Row.IsHard ? (_costShare > 0 ? _hardPenalty : 1) : _costShare * row.Penalty;

    private void AddColumn(BurnDirection[] parts) => _master.AddColumn(parts, _pricing.Cost(parts), _costShare);
}
