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
    private const double RoughGap = 1e-2;

    // Beyond this many rows in a group, sparse factors beat a dense inverse.
    private const int MostDenseRows = 400;

    private readonly VehicleGroups groups = new(program);
    private readonly SortedDictionary<int, ColumnGeneration> solvers = [];
    private readonly List<ScaledRow> rows = [];
    private readonly List<ScaledRow> waiting = [.. Caps(program)];
    private readonly int[] place = new int[program.Burns.Count];
    private readonly Vec3[] burns = new Vec3[program.Burns.Count];
    private readonly double[] norms = new double[program.Burns.Count];
    private long retiredPivots;

    public static ConeSolution Solve(ConeProgram program, ConeEngine engine = ConeEngine.Automatic, double gap = 1e-5)
    {
        using var solver = new ConeSolver(program, engine, gap);
        return solver.Solve();
    }

    public ConeSolution Solve()
    {
        if (program.Burns.Count != burns.Length)
            throw new InvalidOperationException("Burns must be added to a program before its solver is made.");

        List<ScaledRow> equalities = [];
        while (rows.Count < program.Rows.Count)
        {
            rows.Add(ScaledRow.Of(program.Rows[rows.Count], rows.Count));
            (rows[^1].Row.IsEquality ? equalities : waiting).Add(rows[^1]);
        }

        BringIntoPlay(equalities);
        foreach (var stage in (ReadOnlySpan<double>)[Math.Max(gap, RoughGap), gap])
        {
            for (var round = 0; SolveGroups(stage) && TakeViolated(4 + round) is [_, ..] violated; round++)
                BringIntoPlay(violated);
        }

        return Verify();
    }

    public void Dispose()
    {
        foreach (var solver in solvers.Values)
            solver.Dispose();
    }

    private static IEnumerable<ScaledRow> Caps(ConeProgram program) =>
        from burn in program.Burns.Index()
        where burn.Item.Cap > 0 && double.IsFinite(burn.Item.Cap)
        select ScaledRow.Of(new([new(burn.Index, default, 1)], false, -burn.Item.Cap, double.PositiveInfinity), -1);

    /// <returns>Whether every group was solved.</returns>
    private bool SolveGroups(double stage)
    {
        foreach (var (group, solver) in solvers.Where(entry => entry.Value.Gap > stage).ToArray())
        {
            solver.Solve(stage);
            if (solver.Status == ConeStatus.Stalled && engine == ConeEngine.Automatic && solver.Linear is DenseSimplex)
                Rebuild(group, [.. solver.Burns], [solver], [], useGlop: true).Solve(stage);
            solvers[group].ReadBurns(burns);
        }

        for (var burn = 0; burn < burns.Length; burn++)
            norms[burn] = burns[burn].Norm;
        return solvers.Values.All(solver => solver.Status == ConeStatus.Solved);
    }

    /// <summary>Takes from the waiting rows the worst few of each pair of vehicles.</summary>
    private List<ScaledRow> TakeViolated(int perPair)
    {
        List<(int Place, double Size)> violated = [];
        for (var i = 0; i < waiting.Count; i++)
        {
            var violation = waiting[i].Row.Violation(burns, norms);
            if (waiting[i].Matters(violation))
                violated.Add((i, violation * waiting[i].Scale));
        }

        List<ScaledRow> taken = [];
        if (violated.Count == 0)
            return taken;

        Dictionary<(int, int), int> counts = [];
        violated.Sort((a, b) => a.Size != b.Size ? b.Size.CompareTo(a.Size) : a.Place - b.Place);
        foreach (var (i, _) in violated)
        {
            var pair = groups.Ends(waiting[i].Row);
            if (waiting[i].Index >= 0 && (counts[pair] = counts.GetValueOrDefault(pair) + 1) > perPair)
                continue;
            taken.Add(waiting[i]);
            waiting[i] = default;
        }

        waiting.RemoveAll(row => row.Row is null);
        return taken;
    }

    private void BringIntoPlay(List<ScaledRow> added)
    {
        if (added.Count == 0)
            return;
        foreach (var row in added)
            groups.Join(row.Row);

        var members = Enumerable.Range(0, burns.Length).ToLookup(groups.GroupOfBurn);
        var earlier = solvers.Keys.ToLookup(groups.Find);
        foreach (var newRows in added.GroupBy(row => groups.GroupOf(row.Row)))
        {
            var group = newRows.Key;
            ColumnGeneration[] parts = [.. earlier[group].Select(key => solvers[key])];
            var large = parts.Sum(part => part.Rows.Count) + newRows.Count() > MostDenseRows;
            var useGlop = engine == ConeEngine.Glop || (engine == ConeEngine.Automatic && large);
            if (parts is [var only] && only.Burns.Count == members[group].Count()
                && (!useGlop || only.Linear is GlopProgram))
            {
                foreach (var row in newRows)
                    only.AddRow(row);
                continue;
            }

            foreach (var key in earlier[group])
                solvers.Remove(key);
            Rebuild(group, [.. members[group]], parts, newRows, useGlop);
        }
    }

    private ColumnGeneration Rebuild(
        int group, int[] members, ColumnGeneration[] parts, IEnumerable<ScaledRow> newRows, bool useGlop)
    {
        var solver = new ColumnGeneration(program, members, place, useGlop ? new GlopProgram() : new DenseSimplex());
        foreach (var row in parts.SelectMany(part => part.Rows).Concat(newRows))
            solver.AddRow(row);
        foreach (var part in parts)
        {
            solver.Inherit(part);
            retiredPivots += part.Linear.Pivots;
            part.Dispose();
        }

        if (useGlop)
            solver.AddAxes();
        return solvers[group] = solver;
    }

    // Nothing is taken on the engines' word: rows, caps and gap are all worked out again from the burns.
    private ConeSolution Verify()
    {
        double[] violations = new double[rows.Count], duals = new double[rows.Count];
        var cost = program.CostOf(burns);
        var (objective, feasible) = (cost, true);
        foreach (var row in rows)
        {
            var violation = row.Row.Violation(burns, norms);
            if (!row.Matters(violation))
                continue;
            violations[row.Index] = violation;
            feasible &= !row.Row.IsHard;
            objective += row.Row.IsHard ? 0 : row.Row.Penalty * violation;
        }

        for (var burn = 0; burn < burns.Length; burn++)
        {
            var cap = program.Burns[burn].Cap;
            feasible &= norms[burn] <= cap * (1 + 1e-8) + 1e-9;
        }

        foreach (var solver in solvers.Values)
            solver.ReadDuals(duals);
        var bound = solvers.Values.Sum(solver => solver.LowerBound);
        var status = solvers.Values.Any(solver => solver.Status == ConeStatus.Infeasible) ? ConeStatus.Infeasible
            : feasible && objective - bound <= 2 * gap * objective + 1e-9 ? ConeStatus.Solved
            : ConeStatus.Stalled;
        var pivots = retiredPivots + solvers.Values.Sum(solver => solver.Linear.Pivots);
        return new(status, [.. burns], cost, objective, Math.Min(bound, objective), duals, violations, pivots);
    }
}
