namespace Swarm.Planner;

/// <summary>
/// A row as the linear programs see it: burns in mm/s, and divided so that its largest term is of size one. Its
/// violation is then about the burn, in mm/s, that would mend it, and one tolerance serves every row.
/// </summary>
/// <param name="Index">Its index in the cone program, or −1 for a burn's cap.</param>
/// <param name="Scale">What its coefficients are multiplied by.</param>
internal readonly record struct ScaledRow(ConeRow Row, int Index, double Scale)
{
    /// <summary>The linear programs' units of velocity in one m/s.</summary>
    public const double Unit = 1000;

    // A row that no burn below this many m/s could move is scaled by its bound instead.
    private const double LargestBurn = 10;

    /// <summary>How often it has been put out of play for being slack.</summary>
    public int TimesShed { get; init; }

    public double Bound => Row.Bound * Scale * Unit;

    public double Penalty => Row.Penalty / Scale;

    public static ScaledRow Of(ConeRow row, int index)
    {
        double square = 0;
        foreach (ref readonly var term in row.Terms.AsSpan())
            square = Math.Max(square, term.Linear.Dot(term.Linear) + term.Norm * term.Norm);
        var size = Math.Max(Math.Sqrt(square), Math.Abs(row.Bound) / LargestBurn);
        return new(row, index, size > 0 ? 1 / size : 1);
    }

    /// <summary>
    /// Whether a violation, in the row's own unit, is more than rounding: about a nanometre a second.
    /// </summary>
    public bool Matters(double violation) => violation * Scale * Unit > 1e-6 + 1e-9 * Math.Abs(Bound);
}
