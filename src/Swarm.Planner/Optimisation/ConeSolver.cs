using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What solves the linear programs.</summary>
internal enum ConeEngine
{
    /// <summary>The dense simplex for small groups, and GLOP for large ones and wherever the former stalls.</summary>
    Automatic,
    Glop,
    DenseSimplex,
}

/// <summary>
/// Solves a <see cref="ConeProgram"/> by column generation. Inequalities and caps come into play only once a
/// solution violates them, and vehicles that no row in play joins are solved apart. Rows may be added to the program
/// between solves, and the next one starts from the last.
/// </summary>
/// <param name="gap">The share of the objective by which a solution may exceed its proven lower bound.</param>
internal sealed class ConeSolver(ConeProgram program, ConeEngine engine = ConeEngine.Automatic, double gap = 1e-5)
    : IDisposable
{
    // Which rows bind is found at this gap, where rounds are few, before the solution is polished.
    private const double RoughGap = 0.03;

    // Beyond this many rows in a group, sparse factors beat a dense inverse.
    private const int MostDenseRows = 400;

    private readonly VehicleGroups _groups = new(program);
    private readonly SortedDictionary<int, ColumnGeneration> _solvers = [];
    private readonly List<ScaledRow> _rows = [];
    private readonly List<ScaledRow> _waiting = [.. Caps(program)];
    private readonly int[] _place = new int[program.Burns.Count];
    private readonly Vec3[] _burns = new Vec3[program.Burns.Count];
    private readonly double[] _norms = new double[program.Burns.Count];
    private long _retiredPivots;

    public static ConeSolution Solve(ConeProgram program, ConeEngine engine = ConeEngine.Automatic, double gap = 1e-5)
    {
        using var solver = new ConeSolver(program, engine, gap);
        return solver.Solve();
    }

    public ConeSolution Solve()
    {
        if (program.Burns.Count != _burns.Length)
            throw new InvalidOperationException("Burns must be added to a program before its solver is made.");

        List<ScaledRow> equalities = [];
        while (_rows.Count < program.Rows.Count)
        {
            _rows.Add(ScaledRow.Of(program.Rows[_rows.Count], _rows.Count));
            (_rows[^1].Row.IsEquality ? equalities : _waiting).Add(_rows[^1]);
        }

        BringIntoPlay(equalities);
        foreach (var stage in (ReadOnlySpan<double>)[Math.Max(gap, RoughGap), gap])
        {
            for (var round = 0; SolveGroups(stage) && TakeViolated(round) is [_, ..] violated; round++)
                BringIntoPlay(violated);
        }

        return Verify();
    }

    public void Dispose()
    {
        foreach (var solver in _solvers.Values)
            solver.Dispose();
    }

    private static IEnumerable<ScaledRow> Caps(ConeProgram program) =>
        from burn in program.Burns.Index()
        where burn.Item.Cap > 0 && double.IsFinite(burn.Item.Cap)
        select ScaledRow.Of(new([new(burn.Index, default, 1)], false, -burn.Item.Cap, double.PositiveInfinity), -1);

    /// <returns>Whether every group was solved.</returns>
    private bool SolveGroups(double stage)
    {
        foreach (var (group, solver) in _solvers.Where(entry => entry.Value.Gap > stage).ToArray())
        {
            solver.Solve(stage);

            // A fresh start, on the other engine if there is a choice, gets past most numerical trouble.
            var useGlop = engine == ConeEngine.Automatic ? solver.Linear is DenseSimplex : engine == ConeEngine.Glop;
            if (solver.Status == ConeStatus.Stalled)
                Rebuild(group, [.. solver.Burns], [group], useGlop, shed: false).Solve(stage);
            _solvers[group].ReadBurns(_burns);
        }

        for (var burn = 0; burn < _burns.Length; burn++)
            _norms[burn] = _burns[burn].Norm;
        return _solvers.Values.All(solver => solver.Status == ConeStatus.Solved);
    }

    /// <summary>Takes from the waiting rows the worst few of each pair of vehicles, and more in each round.</summary>
    private List<ScaledRow> TakeViolated(int round)
    {
        var perPair = 4 * Math.Pow(1.4, round);
        List<(int Place, double Size)> violated = [];
        for (var i = 0; i < _waiting.Count; i++)
        {
            var violation = _waiting[i].Row.Violation(_burns, _norms);
            if (_waiting[i].Matters(violation))
                violated.Add((i, violation * _waiting[i].Scale));
        }

        List<ScaledRow> taken = [];
        if (violated.Count == 0)
            return taken;

        Dictionary<(int, int), int> counts = [];
        violated.Sort((a, b) => a.Size != b.Size ? b.Size.CompareTo(a.Size) : a.Place - b.Place);
        foreach (var (i, _) in violated)
        {
            var pair = _groups.Ends(_waiting[i].Row);
            if (_waiting[i].Index >= 0 && (counts[pair] = counts.GetValueOrDefault(pair) + 1) > perPair)
                continue;
            taken.Add(_waiting[i]);
            _waiting[i] = default;
        }

        _waiting.RemoveAll(row => row.Row is null);
        return taken;
    }

    private void BringIntoPlay(List<ScaledRow> added)
    {
        if (added.Count == 0)
            return;
        foreach (var row in added)
            _groups.Join(row.Row);

        var members = Enumerable.Range(0, _burns.Length).ToLookup(_groups.GroupOfBurn);
        var earlier = _solvers.Keys.ToLookup(_groups.Find);
        foreach (var newRows in added.GroupBy(row => _groups.GroupOf(row.Row)))
        {
            var group = newRows.Key;
            ColumnGeneration[] parts = [.. earlier[group].Select(key => _solvers[key])];
            var slack = parts.Sum(part => Enumerable.Range(0, part.Rows.Count).Count(i => MayShed(part, i)));
            var count = parts.Sum(part => part.Rows.Count);
            var useGlop = engine == ConeEngine.Glop
                || (engine == ConeEngine.Automatic && count - slack + newRows.Count() > MostDenseRows);
            var solver = parts is [var only] && only.Burns.Count == members[group].Count()
                && (!useGlop || only.Linear is GlopProgram) && slack < 20 + count / 2
                    ? only
                    : Rebuild(group, [.. members[group]], [.. earlier[group]], useGlop, shed: true);
            foreach (var row in newRows)
                solver.AddRow(row);
        }
    }

    // A row that keeps coming back stays, so that the search for the binding ones ends.
    private static bool MayShed(ColumnGeneration part, int row) => !part.Binds(row) && part.Rows[row].TimesShed < 3;

    private ColumnGeneration Rebuild(int group, int[] members, int[] earlier, bool useGlop, bool shed)
    {
        var solver = new ColumnGeneration(program, members, _place, useGlop ? new GlopProgram() : new DenseSimplex());
        foreach (var key in earlier)
        {
            _solvers.Remove(key, out var part);
            foreach (var (i, row) in part!.Rows.Index())
            {
                if (shed && MayShed(part, i))
                    _waiting.Add(row with { TimesShed = row.TimesShed + 1 });
                else
                    solver.AddRow(row);
            }

            solver.Inherit(part);
            _retiredPivots += part.Linear.Pivots;
            part.Dispose();
        }

        if (useGlop)
            solver.AddAxes();
        else if (earlier.Length > 0)
            solver.Prime();
        return _solvers[group] = solver;
    }

    // Nothing is taken on the engines' word: rows, caps and gap are all worked out again from the burns.
    private ConeSolution Verify()
    {
        double[] violations = new double[_rows.Count], duals = new double[_rows.Count];
        var cost = program.CostOf(_burns);
        var (objective, feasible) = (cost, true);
        foreach (var row in _rows)
        {
            var violation = row.Row.Violation(_burns, _norms);
            if (!row.Matters(violation))
                continue;
            violations[row.Index] = violation;
            feasible &= !row.Row.IsHard;
            objective += row.Row.IsHard ? 0 : row.Row.Penalty * violation;
        }

        for (var burn = 0; burn < _burns.Length; burn++)
        {
            var cap = program.Burns[burn].Cap;
            feasible &= _norms[burn] <= cap * (1 + 1e-8) + 1e-9;
        }

        foreach (var solver in _solvers.Values)
            solver.ReadDuals(duals);
        var bound = _solvers.Values.Sum(solver => solver.LowerBound);
        var status = _solvers.Values.Any(solver => solver.Status == ConeStatus.Infeasible) ? ConeStatus.Infeasible
            : feasible && objective - bound <= 2 * gap * objective + 1e-9 ? ConeStatus.Solved
            : ConeStatus.Stalled;
        var pivots = _retiredPivots + _solvers.Values.Sum(solver => solver.Linear.Pivots);
        return new(status, [.. _burns], cost, objective, Math.Min(bound, objective), duals, violations, pivots);
    }
}
