using Google.OrTools.LinearSolver;

namespace Swarm.Planner;

/// <summary>The master problem on OR-Tools' GLOP, whose sparse factors suit many coupled vehicles.</summary>
internal sealed class GlopProgram : ILinearProgram
{
    // Presolve would lose the warm basis. The rows come scaled, and the cone solver checks the residuals itself.
    private const string Parameters = "use_preprocessing:false use_scaling:false "
        + "change_status_to_imprecise:false max_number_of_iterations:500000 "
        + "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9";

    // GLOP ends abnormally on coefficients that are only rounding noise.
    private const double Negligible = 1e-11;

    private readonly Solver _solver = Solver.CreateSolver("GLOP");
    private readonly Objective _objective;
    private readonly List<Variable> _columns = [];
    private readonly List<(Constraint Constraint, Variable Under, Variable? Over)> _rows = [];

    public GlopProgram()
    {
        _solver.SetSolverSpecificParametersAsString(Parameters);
        _objective = _solver.Objective();
        _objective.SetMinimization();
    }

    public long Pivots { get; private set; }

    public void AddRow(ReadOnlySpan<Coefficient> columns, bool isEquality, double bound, double penalty)
    {
        var constraint = _solver.MakeConstraint(bound, isEquality ? bound : double.PositiveInfinity);
        foreach (var (column, value) in columns)
            Set(constraint, _columns[column], value);

        Variable Slack(double sign)
        {
            var slack = NewVariable(penalty);
            constraint.SetCoefficient(slack, sign);
            return slack;
        }

        _rows.Add((constraint, Slack(1), isEquality ? Slack(-1) : null));
    }

    public int AddColumn(ReadOnlySpan<Coefficient> rows, double cost)
    {
        var variable = NewVariable(cost);
        foreach (var (row, value) in rows)
            Set(_rows[row].Constraint, variable, value);
        _columns.Add(variable);
        return _columns.Count - 1;
    }

    public bool TryDiscard(int column) => false;

    public void SetCost(int column, double cost) => _objective.SetCoefficient(_columns[column], cost);

    public void SetPenalty(int row, double penalty)
    {
        _objective.SetCoefficient(_rows[row].Under, penalty);
        if (_rows[row].Over is { } over)
            _objective.SetCoefficient(over, penalty);
    }

    public bool Solve()
    {
        if (_solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return false;
        Pivots += _solver.Iterations();
        return true;
    }

    public double Value(int column) => _columns[column].SolutionValue();

    public double Dual(int row) => _rows[row].Constraint.DualValue();

    public double Shortfall(int row) => _rows[row].Under.SolutionValue() + (_rows[row].Over?.SolutionValue() ?? 0);

    public void Dispose() => _solver.Dispose();

    private static void Set(Constraint constraint, Variable variable, double value)
    {
        if (Math.Abs(value) > Negligible)
            constraint.SetCoefficient(variable, value);
    }

    private Variable NewVariable(double cost)
    {
        var variable = _solver.MakeNumVar(0, double.PositiveInfinity, "");
        _objective.SetCoefficient(variable, cost);
        return variable;
    }
}
