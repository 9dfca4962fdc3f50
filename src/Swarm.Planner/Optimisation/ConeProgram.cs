using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>A burn to be chosen: a vector in m/s.</summary>
/// <param name="Vehicle">Whose it is. Vehicles that no binding row joins are solved apart.</param>
/// <param name="Instant">Burns of equal instant share one norm under <see cref="CostKind.Stacked"/>.</param>
/// <param name="Weight">What each m/s of it costs.</param>
/// <param name="Cap">Its greatest norm.</param>
internal readonly record struct ConeBurn(int Vehicle, int Instant, double Weight, double Cap);

/// <summary>One burn's share of a row: Linear·u, made less favourable by Norm·‖u‖.</summary>
internal readonly record struct ConeTerm(int Burn, Vec3 Linear, double Norm = 0);

/// <summary>Σ (Linear·u − Norm·‖u‖) equals, or is at least, the bound; each unit short costs the penalty.</summary>
internal sealed record ConeRow(ConeTerm[] Terms, bool IsEquality, double Bound, double Penalty)
{
    public bool IsHard => double.IsPositiveInfinity(Penalty);

    /// <summary>By how much these burns miss the row; zero if they meet it.</summary>
    public double Violation(ReadOnlySpan<Vec3> burns, ReadOnlySpan<double> norms)
    {
        var shortfall = Bound;
        foreach (ref readonly var term in Terms.AsSpan())
        {
            if (norms[term.Burn] != 0)
                shortfall -= term.Linear.Dot(burns[term.Burn]) - term.Norm * norms[term.Burn];
        }

        return IsEquality ? Math.Abs(shortfall) : Math.Max(0, shortfall);
    }
}

/// <summary>
/// The convex subproblem of guidance and of tracking: the cheapest burns that meet rows linear in the burns and
/// concave in their norms. <see cref="ConeSolver"/> solves it.
/// </summary>
internal sealed class ConeProgram(CostKind cost)
{
    private readonly List<ConeBurn> _burns = [];
    private readonly List<ConeRow> _rows = [];

    public CostKind Cost => cost;

    public IReadOnlyList<ConeBurn> Burns => _burns;

    public IReadOnlyList<ConeRow> Rows => _rows;

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    public static ConeProgram Load(TextReader reader) => ConeProgramText.Read(reader);

    /// <summary>
    /// Writes the program as text, exactly, so that a failure can be repeated or a peer can solve it.
    /// </summary>
    public void Save(TextWriter writer) => ConeProgramText.Write(this, writer);

    /// <returns>The burn's index, for <see cref="ConeTerm"/> and <see cref="ConeSolution.Burns"/>.</returns>
    public int AddBurn(int vehicle, int instant, double weight = 1, double cap = double.PositiveInfinity)
    {
        if (!(weight > 0 && double.IsFinite(weight)))
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "A weight must be positive and finite.");
        if (!(cap >= 0))
            throw new ArgumentOutOfRangeException(nameof(cap), cap, "A cap must not be negative.");
        _burns.Add(new(vehicle, instant, weight, cap));
        return _burns.Count - 1;
    }

    /// <summary>Σ Linear·u = value. A finite penalty, in m/s per unit, lets it be missed on either side.</summary>
    /// <returns>The row's index.</returns>
    public int AddEquality(ReadOnlySpan<ConeTerm> terms, double value, double penalty = double.PositiveInfinity) =>
        Add(new(terms.ToArray(), IsEquality: true, value, penalty));

    /// <summary>Σ (Linear·u − Norm·‖u‖) ≥ bound.</summary>
    public int AddAtLeast(ReadOnlySpan<ConeTerm> terms, double bound, double penalty = double.PositiveInfinity) =>
        Add(new(terms.ToArray(), IsEquality: false, bound, penalty));

    /// <summary>Σ (Linear·u + Norm·‖u‖) ≤ bound. It is kept negated, so its dual is not negative either.</summary>
    public int AddAtMost(ReadOnlySpan<ConeTerm> terms, double bound, double penalty = double.PositiveInfinity)
    {
        var negated = terms.ToArray();
        foreach (ref var term in negated.AsSpan())
            term = term with { Linear = -term.Linear };
        return Add(new(negated, IsEquality: false, -bound, penalty));
    }

    /// <summary>The cost of these burns, without penalties.</summary>
    public double CostOf(ReadOnlySpan<Vec3> values)
    {
        double total = 0;
        SortedDictionary<int, double>? squares = cost == CostKind.Stacked ? [] : null;
        for (var b = 0; b < _burns.Count; b++)
        {
            var u = _burns[b].Weight * values[b];
            if (squares is not null)
                squares[_burns[b].Instant] = squares.GetValueOrDefault(_burns[b].Instant) + u.Dot(u);
            else
                total += cost == CostKind.Fuel ? u.Norm : Math.Abs(u.X) + Math.Abs(u.Y) + Math.Abs(u.Z);
        }

        return squares?.Values.Sum(Math.Sqrt) ?? total;
    }

    private int Add(ConeRow row)
    {
        if (!double.IsFinite(row.Bound) || !(row.Penalty >= 0))
            throw new ArgumentException("A row needs a finite bound and a penalty that is not negative.");
        foreach (ref readonly var term in row.Terms.AsSpan())
        {
            if ((uint)term.Burn >= (uint)_burns.Count || !double.IsFinite(term.Linear.Dot(term.Linear) + term.Norm))
                throw new ArgumentException("A term needs finite coefficients and a burn of this program.");
            if (term.Norm < 0 || (row.IsEquality && term.Norm != 0))
                throw new ArgumentException("A norm may only tighten an inequality; anything else is not convex.");
        }

        _rows.Add(row);
        return _rows.Count - 1;
    }
}
