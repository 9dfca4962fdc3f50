using Google.OrTools.LinearSolver;

namespace Swarm.Planner;

/// <summary>The master problem on OR-Tools' GLOP, whose sparse factors suit many coupled vehicles.</summary>
internal sealed class GlopProgram : ILinearProgram
{
    // Presolve would lose the warm basis, and the cone solver checks the residuals itself.
    private const string Parameters = "use_preprocessing:false change_status_to_imprecise:false "
        + "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9 max_number_of_iterations:500000";

    // GLOP ends abnormally on coefficients that are only rounding noise.
    private const double Negligible = 1e-11;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<(Constraint Constraint, Variable Under, Variable? Over)> rows = [];

    public GlopProgram()
    {
        solver.SetSolverSpecificParametersAsString(Parameters);
        objective = solver.Objective();
        objective.SetMinimization();
    }

    public long Pivots { get; private set; }

    public void AddRow(ReadOnlySpan<Coefficient> columns, bool isEquality, double bound, double penalty)
    {
        var constraint = solver.MakeConstraint(bound, isEquality ? bound : double.PositiveInfinity);
        foreach (var (column, value) in columns)
            Set(constraint, this.columns[column], value);

        Variable Slack(double sign)
        {
            var slack = NewVariable(penalty);
            constraint.SetCoefficient(slack, sign);
            return slack;
        }

        rows.Add((constraint, Slack(1), isEquality ? Slack(-1) : null));
    }

    public int AddColumn(ReadOnlySpan<Coefficient> rows, double cost)
    {
        var variable = NewVariable(cost);
        foreach (var (row, value) in rows)
            Set(this.rows[row].Constraint, variable, value);
        columns.Add(variable);
        return columns.Count - 1;
    }

    public bool TryDiscard(int column) => false;

    public void SetCost(int column, double cost) => objective.SetCoefficient(columns[column], cost);

    public void SetPenalty(int row, double penalty)
    {
        objective.SetCoefficient(rows[row].Under, penalty);
        if (rows[row].Over is { } over)
            objective.SetCoefficient(over, penalty);
    }

    public bool Solve()
    {
        if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return false;
        Pivots += solver.Iterations();
        return true;
    }

    public double Value(int column) => columns[column].SolutionValue();

    public double Dual(int row) => rows[row].Constraint.DualValue();

    public double Shortfall(int row) => rows[row].Under.SolutionValue() + (rows[row].Over?.SolutionValue() ?? 0);

    public void Dispose() => solver.Dispose();

    private static void Set(Constraint constraint, Variable variable, double value)
    {
        if (Math.Abs(value) > Negligible)
            constraint.SetCoefficient(variable, value);
    }

    private Variable NewVariable(double cost)
    {
        var variable = solver.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(variable, cost);
        return variable;
    }
}
