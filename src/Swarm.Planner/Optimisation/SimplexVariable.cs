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

    public double ReducedCost { get; set; }

    /// <summary>Its entry in the pivot row.</summary>
    public double Rate { get; set; }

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
