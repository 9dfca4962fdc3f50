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

    private readonly List<ScaledRow> _rows = [];
    private readonly List<Column> _columns = [];
    private readonly List<(int Row, Vec3 Linear, double Norm)>?[] _termsOfBurn =
        new List<(int, Vec3, double)>[burnCount];
    private readonly List<Coefficient> _coefficients = [];
    private double[] _sums = [];

    public ILinearProgram Linear => linear;

    public IReadOnlyList<ScaledRow> Rows => _rows;

    /// <summary>The directions that the last solution used, with their amounts in mm/s.</summary>
    public IEnumerable<(BurnDirection[] Parts, double Amount)> Used =>
        _columns.Where(column => column.Amount > 0).Select(column => (column.Parts, column.Amount));

    public void AddRow(ScaledRow row, double penalty)
    {
        foreach (ref readonly var term in row.Row.Terms.AsSpan())
            (_termsOfBurn[place[term.Burn]] ??= []).Add((_rows.Count, row.Scale * term.Linear, row.Scale * term.Norm));

        _coefficients.Clear();
        foreach (var column in _columns)
        {
            double sum = 0;
            foreach (var (burn, direction) in column.Parts)
            {
                var terms = CollectionsMarshal.AsSpan(_termsOfBurn[burn]);
                for (var i = terms.Length - 1; i >= 0 && terms[i].Row == _rows.Count; i--)
                    sum += terms[i].Linear.Dot(direction) - terms[i].Norm * direction.Norm;
            }

            if (sum != 0)
                _coefficients.Add(new(column.Index, sum));
        }

        linear.AddRow(CollectionsMarshal.AsSpan(_coefficients), row.Row.IsEquality, row.Bound, penalty);
        _rows.Add(row);
    }

    public void AddColumn(BurnDirection[] parts, double cost, double costShare = 1)
    {
        if (_sums.Length < _rows.Count)
            _sums = new double[2 * _rows.Count];
        foreach (var (burn, direction) in parts)
        {
            var norm = direction.Norm;
            foreach (ref readonly var term in CollectionsMarshal.AsSpan(_termsOfBurn[burn]))
                _sums[term.Row] += term.Linear.Dot(direction) - term.Norm * norm;
        }

        _coefficients.Clear();
        for (var row = 0; row < _rows.Count; row++)
        {
            if (_sums[row] != 0)
                _coefficients.Add(new(row, _sums[row]));
            _sums[row] = 0;
        }

        _columns.Add(new(parts, cost, linear.AddColumn(CollectionsMarshal.AsSpan(_coefficients), costShare * cost)));
    }

    public void ScaleCosts(double costShare)
    {
        foreach (var column in _columns)
            linear.SetCost(column.Index, costShare * column.Cost);
    }

    /// <returns>False after numerical trouble, which leaves the last solution in place.</returns>
    public bool Solve()
    {
        if (!linear.Solve())
            return false;
        foreach (ref var column in CollectionsMarshal.AsSpan(_columns))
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

    public void DropIdleColumns() =>
        _columns.RemoveAll(column => column.Idle > Patience && linear.TryDiscard(column.Index));

    public void Dispose() => linear.Dispose();

    private readonly record struct Column(
        BurnDirection[] Parts, double Cost, int Index, double Amount = 0, int Idle = 0);
}
