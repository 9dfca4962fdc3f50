using System.Runtime.InteropServices;

namespace Swarm.Planner;

/// <summary>A column of <see cref="DenseSimplex"/>, and what its pivots keep for it.</summary>
internal sealed class SimplexVariable
{
    public List<Coefficient> Entries { get; } = [];

    public ReadOnlySpan<Coefficient> Column => CollectionsMarshal.AsSpan(Entries);

    public double Cost { get; set; }

    /// <summary>Its place in the basis, or −1.</summary>
    public int Position { get; set; } = -1;

    /// <summary>For one of a row's own two variables, the other: the same column negated.</summary>
    public SimplexVariable? Twin { get; set; }

    /// <summary>By how much the cost's slope rises where it passes through zero.</summary>
    public double Kink => Twin is null ? double.PositiveInfinity : Cost + Twin.Cost;

    public double ReducedCost { get; set; }

    /// <summary>The Devex estimate of its edge's squared length.</summary>
    public double Weight { get; set; }

    public double Dot(double[] byRow)
    {
        double sum = 0;
        foreach (var (row, value) in Column)
            sum += byRow[row] * value;
        return sum;
    }
}
