using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// A cone program cut down to some rows and some burn directions, and kept in step with a linear program. A burn
/// is a non-negative mix of directions. The mix is charged at least the burn's norm, in the cost and in the rows, so
/// every solution of the linear program is one of the cone program that costs no more.
/// </summary>
/// <param name="place">For each burn of the cone program that belongs here, its place among this problem's.</param>
internal sealed class MasterProblem(ILinearProgram linear, int burnCount, int[] place) : IDisposable
{
    // Rounds for which a direction may lie unused before it is dropped.
    private const int Patience = 3;

    private readonly List<ScaledRow> rows = [];
    private readonly List<Column> columns = [];
    private readonly List<(int Row, Vec3 Linear, double Norm)>?[] termsOfBurn = new List<(int, Vec3, double)>[burnCount];
    private readonly List<Coefficient> coefficients = [];
    private double[] sums = [];

    public ILinearProgram Linear => linear;

    public IReadOnlyList<ScaledRow> Rows => rows;

    public int ColumnCount => columns.Count;

    /// <summary>The directions that the last solution used, with their amounts in mm/s.</summary>
    public IEnumerable<(BurnDirection[] Parts, double Amount)> Used =>
        columns.Where(column => column.Amount > 0).Select(column => (column.Parts, column.Amount));

    public void AddRow(ScaledRow row, double penalty)
    {
        foreach (ref readonly var term in row.Row.Terms.AsSpan())
            (termsOfBurn[place[term.Burn]] ??= []).Add((rows.Count, row.Scale * term.Linear, row.Scale * term.Norm));

        coefficients.Clear();
        foreach (var column in columns)
        {
            double sum = 0;
            foreach (var (burn, direction) in column.Parts)
            {
                var terms = CollectionsMarshal.AsSpan(termsOfBurn[burn]);
                for (var i = terms.Length - 1; i >= 0 && terms[i].Row == rows.Count; i--)
                    sum += terms[i].Linear.Dot(direction) - terms[i].Norm * direction.Norm;
            }

            if (sum != 0)
                coefficients.Add(new(column.Index, sum));
        }

        linear.AddRow(CollectionsMarshal.AsSpan(coefficients), row.Row.IsEquality, row.Bound, penalty);
        rows.Add(row);
    }

    public void AddColumn(BurnDirection[] parts, double cost, double costShare = 1)
    {
        if (sums.Length < rows.Count)
            sums = new double[2 * rows.Count];
        foreach (var (burn, direction) in parts)
        {
            var norm = direction.Norm;
            foreach (ref readonly var term in CollectionsMarshal.AsSpan(termsOfBurn[burn]))
                sums[term.Row] += term.Linear.Dot(direction) - term.Norm * norm;
        }

        coefficients.Clear();
        for (var row = 0; row < rows.Count; row++)
        {
            if (sums[row] != 0)
                coefficients.Add(new(row, sums[row]));
            sums[row] = 0;
        }

        columns.Add(new(parts, cost, linear.AddColumn(CollectionsMarshal.AsSpan(coefficients), costShare * cost)));
    }

    public void ScaleCosts(double costShare)
    {
        foreach (var column in columns)
            linear.SetCost(column.Index, costShare * column.Cost);
    }

    /// <returns>False after numerical trouble, which leaves the last solution in place.</returns>
    public bool Solve()
    {
        if (!linear.Solve())
            return false;
        foreach (ref var column in CollectionsMarshal.AsSpan(columns))
        {
            // Anything less is what rounding leaves of a degenerate pivot, not a burn.
            var amount = linear.Value(column.Index);
            column = amount > 1e-9 ? column with { Amount = amount, Idle = 0 } : column with
            {
                Amount = 0,
                Idle = column.Idle + 1,
            };
        }

        return true;
    }

    public void DropIdleColumns() => columns.RemoveAll(column => column.Idle > Patience && linear.TryDiscard(column.Index));

    public void Dispose() => linear.Dispose();

    private readonly record struct Column(BurnDirection[] Parts, double Cost, int Index, double Amount = 0, int Idle = 0);
}
