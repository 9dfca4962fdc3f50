using System.Runtime.InteropServices;

namespace Swarm.Planner;

/// <summary>
/// The master problem on a revised primal simplex with a dense inverse. For a few vehicles a pivot takes about a
/// microsecond, far less than one call into OR-Tools. Each row has two variables of its own, +1 for falling under
/// the bound and −1 for going over it, so a new row leaves the basis feasible and no first phase is needed.
/// </summary>
internal sealed class DenseSimplex : ILinearProgram
{
    private const double PrimalTolerance = 1e-10, DualTolerance = 1e-9, SmallestPivot = 1e-9;

    private readonly List<Variable> variables = [];
    private readonly Stack<int> discarded = [];
    private readonly List<(double Bound, bool IsEquality, Variable Under, Variable Over)> rows = [];
    private readonly List<Variable> basis = [];
    private readonly BasisInverse inverse = new();
    private double[] values = [], duals = [], work = [];
    private long pivotsAtRefresh;

    public long Pivots { get; private set; }

    private Span<double> Work => work.AsSpan(0, rows.Count);

    public void AddRow(ReadOnlySpan<Coefficient> columns, bool isEquality, double bound, double penalty)
    {
        var row = rows.Count;
        if (row == values.Length)
        {
            Array.Resize(ref values, 2 * row + 12);
            (duals, work) = (new double[values.Length], new double[values.Length]);
        }

        var shortfall = bound;
        Work.Clear();
        foreach (var (column, value) in columns)
        {
            variables[column].Entries.Add(new(row, value));
            shortfall -= value * Value(column);
            if (variables[column].Position >= 0)
                work[variables[column].Position] = value;
        }

        var under = variables[AddColumn([new(row, 1)], penalty)];
        var over = variables[AddColumn([new(row, -1)], isEquality ? penalty : 0)];
        inverse.Border(Work, shortfall > 0 ? 1 : -1);
        rows.Add((bound, isEquality, under, over));
        basis.Add(shortfall > 0 ? under : over);
        (basis[row].Position, values[row]) = (row, Math.Abs(shortfall));
    }

    public int AddColumn(ReadOnlySpan<Coefficient> rows, double cost)
    {
        if (!discarded.TryPop(out var column))
        {
            column = variables.Count;
            variables.Add(new());
        }

        variables[column].Entries.AddRange(rows);
        variables[column].Cost = cost;
        return column;
    }

    public bool TryDiscard(int column)
    {
        if (variables[column].Position >= 0)
            return false;
        variables[column].Entries.Clear();
        variables[column].Cost = 0;
        discarded.Push(column);
        return true;
    }

    public void SetCost(int column, double cost) => variables[column].Cost = cost;

    public void SetPenalty(int row, double penalty) =>
        (rows[row].Under.Cost, rows[row].Over.Cost) = (penalty, rows[row].IsEquality ? penalty : 0);

    public bool Solve()
    {
        var limit = Pivots + 1000 + 50L * rows.Count;
        while (Pivots < limit)
        {
            if (Pivots - pivotsAtRefresh > 200 + 4 * rows.Count && !Invert())
                return false;

            // Updated duals drift, above all when a large penalty leaves the basis, so only fresh ones end the solve.
            var tolerance = DualTolerance + 1e-13 * ComputeDuals();
            var before = Pivots;
            while (Pivots - before < 50 && Entering(tolerance) is var (entering, reducedCost))
            {
                if (!Pivot(entering, reducedCost))
                    return false;
            }

            if (Pivots == before)
                return RefineValues();
        }

        return false;
    }

    public double Value(int column) => ValueOf(variables[column]);

    public double Dual(int row) => duals[row];

    public double Shortfall(int row) => ValueOf(rows[row].Under) + (rows[row].IsEquality ? ValueOf(rows[row].Over) : 0);

    public void Dispose()
    {
    }

    private double ValueOf(Variable variable) => variable.Position < 0 ? 0 : Math.Max(0, values[variable.Position]);

    /// <returns>The largest dual's size.</returns>
    private double ComputeDuals()
    {
        for (var i = 0; i < rows.Count; i++)
            work[i] = basis[i].Cost;
        double largest = 0;
        for (var row = 0; row < rows.Count; row++)
            largest = Math.Max(largest, Math.Abs(duals[row] = inverse.Dot(work, row)));
        return largest;
    }

    private (Variable, double ReducedCost)? Entering(double tolerance)
    {
        Variable? best = null;
        var least = -tolerance;
        var prices = duals;
        foreach (var variable in CollectionsMarshal.AsSpan(variables))
        {
            if (variable.Position >= 0)
                continue;
            var reducedCost = variable.Cost;
            foreach (var (row, value) in variable.Column)
                reducedCost -= prices[row] * value;
            if (reducedCost < least)
                (best, least) = (variable, reducedCost);
        }

        return best is null ? null : (best, least);
    }

    private bool Pivot(Variable entering, double reducedCost)
    {
        var direction = Work;
        inverse.Solve(entering.Column, direction);
        var leaving = Leaving(direction);
        if (leaving < 0)
            return false;

        var step = Math.Max(0, values[leaving]) / direction[leaving];
        inverse.Replace(leaving, direction);
        for (var i = 0; i < direction.Length; i++)
        {
            values[i] -= step * direction[i];
            duals[i] += reducedCost * inverse[leaving, i];
        }

        basis[leaving].Position = -1;
        (basis[leaving], entering.Position, values[leaving]) = (entering, leaving, step);
        Pivots++;
        return true;
    }

    // Harris's ratio test: of the variables that reach zero at almost the same step, take the largest pivot.
    private int Leaving(ReadOnlySpan<double> direction)
    {
        var reach = double.PositiveInfinity;
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] > SmallestPivot)
                reach = Math.Min(reach, (Math.Max(0, values[i]) + PrimalTolerance) / direction[i]);
        }

        var (leaving, largest) = (-1, SmallestPivot);
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] > largest && values[i] <= reach * direction[i])
                (leaving, largest) = (i, direction[i]);
        }

        return leaving;
    }

    // One step of iterative refinement. False if the basis turns out not to be feasible.
    private bool RefineValues()
    {
        var basic = values.AsSpan(0, rows.Count);
        for (var row = 0; row < rows.Count; row++)
            work[row] = rows[row].Bound;
        for (var i = 0; i < basic.Length; i++)
        {
            foreach (var (row, value) in basis[i].Column)
                work[row] -= value * basic[i];
        }

        for (var row = 0; row < rows.Count; row++)
            inverse.Accumulate(row, work[row], basic);
        foreach (var value in basic)
        {
            if (!(value > -1e-5))
                return false;
        }

        return true;
    }

    // Gauss-Jordan with partial pivoting, the sparsest columns first. It sheds the error that updates gather.
    private bool Invert()
    {
        var members = basis.Select((variable, i) => (variable, values[i])).OrderBy(m => m.variable.Entries.Count);
        var taken = new bool[rows.Count];
        inverse.ResetToIdentity();
        foreach (var (variable, value) in members.ToArray())
        {
            inverse.Solve(variable.Column, Work);
            var (position, largest) = (-1, 1e-14);
            for (var i = 0; i < taken.Length; i++)
            {
                if (!taken[i] && Math.Abs(work[i]) > largest)
                    (position, largest) = (i, Math.Abs(work[i]));
            }

            if (position < 0)
                return false;
            inverse.Replace(position, Work);
            (taken[position], basis[position], values[position], variable.Position) = (true, variable, value, position);
        }

        pivotsAtRefresh = Pivots;
        return true;
    }

    private sealed class Variable
    {
        public List<Coefficient> Entries { get; } = [];

        public ReadOnlySpan<Coefficient> Column => CollectionsMarshal.AsSpan(Entries);

        public double Cost { get; set; }

        /// <summary>Its place in the basis, or −1.</summary>
        public int Position { get; set; } = -1;
    }
}
