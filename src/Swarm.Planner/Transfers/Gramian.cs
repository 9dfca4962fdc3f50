using System.Runtime.CompilerServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The sum Σ w·T·Tᵀ over some burns' effects T, which gives the weighted least-squares burns u = w·Tᵀy.
/// </summary>
internal struct Gramian
{
    // The lower triangle, row by row.
    private Triangle _entries;

    public static Gramian Of(in Matrix6x3 effect)
    {
        Gramian gramian = default;
        for (int row = 0, i = 0; row < 6; row++)
        {
            for (var column = 0; column <= row; column++)
                gramian._entries[i++] = effect.Row(row).Dot(effect.Row(column));
        }

        return gramian;
    }

    public void Add(double weight, in Gramian other)
    {
        for (var i = 0; i < 21; i++)
            _entries[i] += weight * other._entries[i];
    }

    /// <summary>y such that (G + damping·I)·y = b, by factors L·D·Lᵀ.</summary>
    public readonly IntegrationConstants Solve(in IntegrationConstants b, double damping)
    {
        var factors = _entries;
        Span<double> y = [b.C1, b.C2, b.C3, b.C4, b.C5, b.C6], inverse = stackalloc double[6];
        for (int row = 0, start = 0; row < 6; start += ++row)
        {
            for (int column = 1, above = 1; column < row; above += ++column)
            {
                for (var k = 0; k < column; k++)
                    factors[start + column] -= factors[start + k] * factors[above + k];
            }

            var pivot = factors[start + row] + damping;
            for (var k = 0; k < row; k++)
            {
                var factor = factors[start + k] * inverse[k];
                pivot -= factor * factors[start + k];
                y[row] -= factor * y[k];
                factors[start + k] = factor;
            }

            inverse[row] = 1 / Math.Max(pivot, damping);
        }

        for (var row = 5; row >= 0; row--)
        {
            y[row] *= inverse[row];
            for (var below = row + 1; below < 6; below++)
                y[row] -= factors[below * (below + 1) / 2 + row] * y[below];
        }

        return IntegrationConstants.From(y);
    }

    [InlineArray(21)]
    private struct Triangle
    {
        private double _first;
    }
}
