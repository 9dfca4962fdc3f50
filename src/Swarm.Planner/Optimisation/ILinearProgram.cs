namespace Swarm.Planner;

/// <summary>A coefficient of a sparse row or column.</summary>
internal readonly record struct Coefficient(int Index, double Value);

/// <summary>
/// The master problem of column generation: the least c·x over x ≥ 0. Every row may be missed at a price, so it
/// always has a solution, and it is solved again from the last basis after rows or columns are added.
/// </summary>
internal interface ILinearProgram : IDisposable
{
    long Pivots { get; }

    /// <summary>Adds a·x = bound or a·x ≥ bound. Rows are numbered from zero as they come.</summary>
    void AddRow(ReadOnlySpan<Coefficient> columns, bool isEquality, double bound, double penalty);

    /// <returns>The column's index, which may be that of one discarded earlier.</returns>
    int AddColumn(ReadOnlySpan<Coefficient> rows, double cost);

    /// <summary>Drops a column if it is outside the basis and dropping saves work.</summary>
    bool TryDiscard(int column);

    void SetCost(int column, double cost);

    void SetPenalty(int row, double penalty);

    /// <returns>False after numerical trouble.</returns>
    bool Solve();

    double Value(int column);

    double Dual(int row);

    /// <summary>By how much the solution misses the row.</summary>
    double Shortfall(int row);
}
