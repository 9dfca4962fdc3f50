using System.Runtime.InteropServices;

namespace Swarm.Planner;

/// <summary>
/// The master problem on a revised simplex with a dense inverse. For a few vehicles a pivot takes about a
/// microsecond, far less than one call into OR-Tools. Each row has two variables of its own, +1 for falling under
/// the bound and −1 for going over it, so no first phase is needed.
/// </summary>
internal sealed class DenseSimplex : ILinearProgram
{
    private const double PrimalTolerance = 1e-10, DualTolerance = 1e-9, SmallestPivot = 1e-9;

    private readonly List<SimplexVariable> _variables = [];
    private readonly Stack<int> _discarded = [];
    private readonly List<(double Bound, bool IsEquality, SimplexVariable Under, SimplexVariable Over)> _rows = [];
    private readonly List<SimplexVariable> _basis = [];
    private readonly BasisInverse _inverse = new();
    private double[] _values = [], _duals = [], _work = [], _inverseRow = [];
    private readonly List<(double Step, int Position)> _breakpoints = [];
    private long _pivotsAtRefresh;

    public long Pivots { get; private set; }

    private Span<double> Work => _work.AsSpan(0, _rows.Count);

    private Span<SimplexVariable> Variables => CollectionsMarshal.AsSpan(_variables);

    public void AddRow(ReadOnlySpan<Coefficient> columns, bool isEquality, double bound, double penalty)
    {
        var row = _rows.Count;
        if (row == _values.Length)
        {
            Array.Resize(ref _values, 2 * row + 12);
            _duals = new double[_values.Length];
            _work = new double[_values.Length];
            _inverseRow = new double[_values.Length];
        }

        var surplus = -bound;
        Work.Clear();
        foreach (var (column, value) in columns)
        {
            _variables[column].Entries.Add(new(row, value));
            surplus += value * Value(column);
            if (_variables[column].Position >= 0)
                _work[_variables[column].Position] = value;
        }

        var under = _variables[AddColumn([new(row, 1)], penalty)];
        var over = _variables[AddColumn([new(row, -1)], isEquality ? penalty : 0)];

        var startsOver = surplus >= 0;
        _inverse.Border(Work, startsOver ? -1 : 1);
        (under.Twin, over.Twin) = (over, under);
        _rows.Add((bound, isEquality, under, over));
        _basis.Add(startsOver ? over : under);
        (_basis[row].Position, _values[row]) = (row, startsOver ? surplus : -surplus);
    }

    public int AddColumn(ReadOnlySpan<Coefficient> rows, double cost)
    {
        if (!_discarded.TryPop(out var column))
        {
            column = _variables.Count;
            _variables.Add(new());
        }

        _variables[column].Entries.AddRange(rows);
        _variables[column].Cost = cost;
        return column;
    }

    public bool TryDiscard(int column)
    {
        if (_variables[column].Position >= 0)
            return false;
        _variables[column].Entries.Clear();
        _variables[column].Cost = 0;
        _discarded.Push(column);
        return true;
    }

    public void SetCost(int column, double cost) => _variables[column].Cost = cost;

    public void SetPenalty(int row, double penalty) =>
        (_rows[row].Under.Cost, _rows[row].Over.Cost) = (penalty, _rows[row].IsEquality ? penalty : 0);

    public bool Solve()
    {
        var limit = Pivots + 1000 + 50L * _rows.Count;
        while (Pivots < limit)
        {
            if (Pivots - _pivotsAtRefresh > 200 + 4 * _rows.Count && !Invert())
                return false;

            // Updated prices drift, above all when a large penalty leaves the basis, so only fresh ones end the solve.
            var tolerance = DualTolerance + 1e-13 * Price();
            var before = Pivots;
            while (Pivots - before < 100 && Entering(tolerance) is { } entering)
            {
                if (!Pivot(entering))
                    return false;
            }

            if (Pivots == before)
                return RefineValues();
        }

        return false;
    }

    public double Value(int column) => ValueOf(_variables[column]);

    public double Dual(int row) => _duals[row];

    public double Shortfall(int row) =>
        ValueOf(_rows[row].Under) + (_rows[row].IsEquality ? ValueOf(_rows[row].Over) : 0);

    public void Dispose()
    {
    }

    private double ValueOf(SimplexVariable variable) =>
        variable.Position < 0 ? 0 : Math.Max(0, _values[variable.Position]);

    /// <summary>Works out the duals and reduced costs afresh, and gives the largest dual's size.</summary>
    private double Price()
    {
        for (var i = 0; i < _rows.Count; i++)
            _work[i] = _basis[i].Cost;
        double largest = 0;
        for (var row = 0; row < _rows.Count; row++)
            largest = Math.Max(largest, Math.Abs(_duals[row] = _inverse.Dot(_work, row)));
        foreach (var variable in Variables)
        {
            variable.ReducedCost = variable.Position < 0 ? variable.Cost - variable.Dot(_duals) : 0;
            variable.Weight = 1;
        }

        return largest;
    }

    // Devex: the steepest fall of the cost, by an estimate of the length of each edge.
    private SimplexVariable? Entering(double tolerance)
    {
        var (best, steepest) = (default(SimplexVariable), 0.0);
        foreach (var variable in Variables)
        {
            var cost = variable.ReducedCost;
            if (cost < -tolerance && cost * cost > steepest * variable.Weight)
                (best, steepest) = (variable, cost * cost / variable.Weight);
        }

        return best;
    }

    private bool Pivot(SimplexVariable entering)
    {
        var direction = Work;
        _inverse.Solve(entering.Column, direction);
        PassBreakpoints(entering.ReducedCost, direction);
        var position = Leaving(direction);
        if (position < 0)
            return false;

        var (leaving, pivot) = (_basis[position], direction[position]);
        double step = Math.Max(0, _values[position]) / pivot, dualStep = entering.ReducedCost / pivot;
        var weight = entering.Weight / (pivot * pivot);
        for (var row = 0; row < _rows.Count; row++)
            _inverseRow[row] = _inverse[position, row];
        foreach (var variable in Variables)
        {
            var rate = variable.Position < 0 ? variable.Dot(_inverseRow) : 0;
            variable.ReducedCost -= dualStep * rate;
            variable.Weight = double.MaxNative(variable.Weight, rate * rate * weight);
        }

        for (var i = 0; i < direction.Length; i++)
            _values[i] -= step * direction[i];
        _inverse.Replace(position, direction);
        (leaving.Position, leaving.ReducedCost, leaving.Weight) = (-1, -dualStep, Math.Max(1, weight));
        (_basis[position], _values[position], entering.Position, entering.ReducedCost) = (entering, step, position, 0);
        Pivots++;
        return true;
    }

    // Barrodale and Roberts's long step. A row's own variable that reaches zero need not leave: its twin takes over,
    // and the cost falls less steeply. The step goes on through such points for as long as the cost falls at all.
    private void PassBreakpoints(double slope, Span<double> direction)
    {
        var wall = double.PositiveInfinity;
        _breakpoints.Clear();
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] <= SmallestPivot)
                continue;
            var step = Math.Max(0, _values[i]) / direction[i];
            if (slope + _basis[i].Kink * direction[i] < 0)
                _breakpoints.Add((step, i));
            else if (step < wall)
                wall = step;
        }

        _breakpoints.Sort();
        Array.Clear(_inverseRow);
        var passed = false;
        foreach (var (step, i) in _breakpoints)
        {
            var own = _basis[i];
            if (step >= wall || (slope += own.Kink * direction[i]) >= -DualTolerance)
                break;
            for (var row = 0; row < _rows.Count; row++)
                _inverseRow[row] += own.Kink * _inverse[i, row];
            _inverse.Negate(i);
            (_basis[i], own.Twin!.Position, own.Position) = (own.Twin, i, -1);
            (_values[i], direction[i], passed) = (-_values[i], -direction[i], true);
        }

        foreach (var variable in passed ? Variables : [])
            variable.ReducedCost = variable.Position < 0 ? variable.ReducedCost + variable.Dot(_inverseRow) : 0;
    }

    // Harris's ratio test: of the variables that reach zero at almost the same step, take the largest pivot.
    private int Leaving(ReadOnlySpan<double> direction)
    {
        var reach = double.PositiveInfinity;
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] > SmallestPivot)
                reach = Math.Min(reach, (Math.Max(0, _values[i]) + PrimalTolerance) / direction[i]);
        }

        var (leaving, largest) = (-1, SmallestPivot);
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] > largest && _values[i] <= reach * direction[i])
                (leaving, largest) = (i, direction[i]);
        }

        return leaving;
    }

    // One step of iterative refinement. False if the basis turns out not to be feasible.
    private bool RefineValues()
    {
        var basic = _values.AsSpan(0, _rows.Count);
        for (var row = 0; row < _rows.Count; row++)
            _work[row] = _rows[row].Bound;
        for (var i = 0; i < basic.Length; i++)
        {
            foreach (var (row, value) in _basis[i].Column)
                _work[row] -= value * basic[i];
        }

        for (var row = 0; row < _rows.Count; row++)
            _inverse.Accumulate(row, _work[row], basic);
        return Array.TrueForAll(_values, value => value > -1e-5);
    }

    // Gauss-Jordan with partial pivoting, the sparsest columns first. It sheds the error that updates gather.
    private bool Invert()
    {
        var members = _basis.Select((variable, i) => (variable, _values[i])).OrderBy(m => m.variable.Entries.Count);
        var taken = new bool[_rows.Count];
        _inverse.ResetToIdentity();
        foreach (var (variable, value) in members.ToArray())
        {
            _inverse.Solve(variable.Column, Work);
            var (position, largest) = (-1, 1e-14);
            for (var i = 0; i < taken.Length; i++)
            {
                if (!taken[i] && Math.Abs(_work[i]) > largest)
                    (position, largest) = (i, Math.Abs(_work[i]));
            }

            if (position < 0)
                return false;
            _inverse.Replace(position, Work);
            (_basis[position], _values[position], variable.Position) = (variable, value, position);
            taken[position] = true;
        }

        _pivotsAtRefresh = Pivots;
        return true;
    }
}
