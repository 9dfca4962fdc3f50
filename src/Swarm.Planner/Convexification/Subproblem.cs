using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>One linearised separation constraint: Σ slope·u ≥ bound, over the burns of one or two vehicles.</summary>
/// <param name="Slopes">For each vehicle in it that may change, by instant.</param>
internal sealed record Cut(Site Site, (int Member, Vec3[] Slopes)[] Slopes, double Bound);

/// <summary>The convex problem for a group of vehicles: least cost, the aims, thrust limits and cuts.</summary>
internal sealed class Subproblem : IDisposable
{
    // Prices of a metre, as multiples of what it usually costs. Cuts may contradict each other, and give way first.
    private const double CutPrice = 30;
    public const double FirmPrice = 1e3;

    private readonly ConeProgram _program;
    private readonly ConeSolver _solver;
    private readonly Transfer[] _group;
    private readonly int[][] _variables;
    private readonly List<(int Row, Cut Cut)> _cuts = [];
    private readonly List<ConeTerm> _terms = [];
    private ConeSolution? _solution;

    /// <param name="demands">For each member, what its burns must add to its final constants.</param>
    /// <param name="isOpen">Whether a member may burn at an instant.</param>
    /// <param name="background">For the stacked cost, the norm of all other vehicles' burns at each instant.</param>
    public Subproblem(
        Transfer[] group,
        IntegrationConstants[] demands,
        Func<int, int, bool> isOpen,
        double aimPrice = FirmPrice,
        double gap = 1e-4,
        double[]? background = null)
    {
        _group = group;
        _program = new(group[0].Model.Problem.Planner.Cost);
        _variables = new int[group.Length][];
        for (var member = 0; member < group.Length; member++)
        {
            // A hair under the cap, so that trimming has room.
            var transfer = group[member];
            _variables[member] = new int[transfer.Instants];
            for (var k = 0; k < transfer.Instants; k++)
            {
                _variables[member][k] = transfer.Caps[k] > 0 && isOpen(member, k)
                    ? _program.AddBurn(member, k, transfer.Weights[k], transfer.Caps[k] * (1 - 1e-4))
                    : -1;
            }
        }

        for (var k = 0; k < background?.Length; k++)
        {
            if (background[k] > 0)
                _program.AddEquality([new(_program.AddBurn(group.Length, k), new(1e3, 0, 0))], 1e3 * background[k]);
        }

        for (var member = 0; member < group.Length; member++)
        {
            for (var row = 0; row < Matrix6.Size && group[member].Aim is not null; row++)
            {
                _terms.Clear();
                AddTerms(member, Array.ConvertAll(group[member].Effects.Terminal, effect => effect.Row(row)));
                _program.AddEquality([.. _terms], demands[member][row], aimPrice * group[member].Pace);
            }
        }

        _solver = new(_program, gap: gap);
    }

    /// <summary>The cost of the last solution, without penalties.</summary>
    public double Cost => _solution!.Cost;

    /// <summary>No solution of the last program costs less, penalties included.</summary>
    public double LowerBound => _solution!.LowerBound;

    /// <summary>The cuts that hold the last solution back.</summary>
    public IEnumerable<Cut> Binding =>
        _cuts.Where(cut => cut.Row < _solution!.Duals.Length && _solution.Duals[cut.Row] > 0).Select(cut => cut.Cut);

    public int CutCount => _cuts.Count;

    /// <summary>The price of each final constant in the last solution, for a group in which all have aims.</summary>
    public IntegrationConstants Prices(int member) =>
        IntegrationConstants.From(_solution!.Duals.AsSpan(Matrix6.Size * member));

    public void Add(Cut cut)
    {
        _terms.Clear();
        foreach (var (member, slopes) in cut.Slopes)
            AddTerms(member, slopes);
        if (_terms.Count > 0)
            _cuts.Add((_program.AddAtLeast([.. _terms], cut.Bound, CutPrice * _group[0].Pace), cut));
    }

    /// <returns>
    /// For each member, a burn for each instant. Whoever uses them checks them, so a stall is no error.
    /// </returns>
    public Vec3[][] Solve()
    {
        var burns = (_solution = _solver.Solve()).Burns;
        return Array.ConvertAll(_variables, own => Array.ConvertAll(own, index => index < 0 ? default : burns[index]));
    }

    public void Dispose() => _solver.Dispose();

    private void AddTerms(int member, Vec3[] slopes)
    {
        for (var k = 0; k < slopes.Length; k++)
        {
            if (_variables[member][k] >= 0 && slopes[k] != default)
                _terms.Add(new(_variables[member][k], slopes[k]));
        }
    }
}
