using System.Runtime.InteropServices;

namespace Swarm.Planner;

/// <summary>
/// The master problem on a revised simplex with a dense inverse. For a few vehicles a pivot takes about a
/// microsecond, far less than one call into OR-Tools. Each row has two variables of its own, +1 for falling under
/// the bound and −1 for going over it, so no first phase is needed. Dual pivots follow new rows, and
/// primal pivots new columns.
/// </summary>
internal sealed class DenseSimplex : ILinearProgram
{
    private const double PrimalTolerance = 1e-10, Infeasibility = 2e-8, DualTolerance = 1e-9, SmallestPivot = 1e-9;

    private readonly List<SimplexVariable> _variables = [];
    private readonly Stack<int> _discarded = [];
    private readonly List<(double Bound, bool IsEquality, SimplexVariable Under, SimplexVariable Over)> _rows = [];
    private readonly List<SimplexVariable> _basis = [];
    private readonly BasisInverse _inverse = new();
    private double[] _values = [], _duals = [], _work = [], _inverseRow = [];
    private bool _isOptimal;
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

        // The surplus keeps an optimal basis dual feasible. Without one, the variable that is not negative serves.
        var startsOver = surplus >= 0 || _isOptimal;
        _inverse.Border(Work, startsOver ? -1 : 1);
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
            while (Pivots - before < 100 && MostNegative() is >= 0 and var position)
            {
                if (!DualPivot(position))
                    return false;
            }

            if (Pivots > before)
                continue;
            while (Pivots - before < 100 && Entering(tolerance) is { } entering)
            {
                if (!PrimalPivot(entering))
                    return false;
            }

            if (Pivots > before)
                continue;
            RefineValues();
            if (MostNegative() < 0)
                return _isOptimal = true;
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

    private int MostNegative()
    {
        var (position, least) = (-1, -Infeasibility);
        for (var i = 0; i < _rows.Count; i++)
        {
            if (_values[i] < least)
                (position, least) = (i, _values[i]);
        }

        return position;
    }

    private bool PrimalPivot(SimplexVariable entering)
    {
        _inverse.Solve(entering.Column, Work);
        var leaving = Leaving(Work);
        if (leaving < 0)
            return false;
        _values[leaving] = Math.Max(0, _values[leaving]);
        ComputePivotRow(leaving);
        Exchange(entering, leaving);
        return true;
    }

    // Harris's ratio test on the reduced costs.
    private bool DualPivot(int leaving)
    {
        ComputePivotRow(leaving);
        var reach = double.PositiveInfinity;
        foreach (var variable in Variables)
        {
            if (variable.Rate < -SmallestPivot)
                reach = Math.Min(reach, (Math.Max(0, variable.ReducedCost) + DualTolerance) / -variable.Rate);
        }

        var (entering, largest) = (default(SimplexVariable), SmallestPivot);
        foreach (var variable in Variables)
        {
            if (-variable.Rate > largest && variable.ReducedCost <= reach * -variable.Rate)
                (entering, largest) = (variable, -variable.Rate);
        }

        if (entering is null)
            return false;
        entering.ReducedCost = Math.Max(0, entering.ReducedCost);
        _inverse.Solve(entering.Column, Work);
        Exchange(entering, leaving);
        return true;
    }

    private void ComputePivotRow(int position)
    {
        for (var row = 0; row < _rows.Count; row++)
            _inverseRow[row] = _inverse[position, row];
        foreach (var variable in Variables)
            variable.Rate = variable.Position < 0 ? variable.Dot(_inverseRow) : 0;
    }

    // Needs B⁻¹a of the entering variable in the work vector, and the pivot row in the rates.
    private void Exchange(SimplexVariable entering, int position)
    {
        var direction = Work;
        var (leaving, pivot) = (_basis[position], direction[position]);
        double step = _values[position] / pivot, dualStep = entering.ReducedCost / pivot;
        var weight = entering.Weight / (pivot * pivot);
        foreach (var variable in Variables)
        {
            variable.ReducedCost -= dualStep * variable.Rate;
            var grown = variable.Rate * variable.Rate * weight;
            variable.Weight = grown > variable.Weight ? grown : variable.Weight;
        }

        for (var i = 0; i < direction.Length; i++)
            _values[i] -= step * direction[i];
        _inverse.Replace(position, direction);
        (leaving.Position, leaving.ReducedCost, leaving.Weight) = (-1, -dualStep, Math.Max(1, weight));
        (_basis[position], _values[position], entering.Position, entering.ReducedCost) = (entering, step, position, 0);
        Pivots++;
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

    // One step of iterative refinement.
    private void RefineValues()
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
