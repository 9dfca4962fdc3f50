using System.Numerics;

namespace Swarm.Planner;

/// <summary>
/// The inverse of a simplex basis, held densely by columns. A pivot skips the columns that it leaves alone, which
/// are those of slack rows and of other vehicles.
/// </summary>
internal sealed class BasisInverse
{
    private double[] _entries = [];
    private int _stride;

    public int Size { get; private set; }

    public double this[int position, int row] => _entries[row * _stride + position];

    /// <summary>
    /// Borders the basis with a row and with that row's own variable, whose coefficient is ±1.
    /// </summary>
    /// <param name="onBasis">The new row's coefficients of the basic variables, by position.</param>
    public void Border(ReadOnlySpan<double> onBasis, double sign)
    {
        if (Size == _stride)
            Grow();
        for (var row = 0; row < Size; row++)
            _entries[row * _stride + Size] = -sign * Dot(onBasis, row);
        _entries[Size * _stride + Size] = sign;
        Size++;
    }

    public void ResetToIdentity()
    {
        Array.Clear(_entries);
        for (var i = 0; i < Size; i++)
            _entries[i * _stride + i] = 1;
    }

    /// <summary>One component of vᵀB⁻¹.</summary>
    public double Dot(ReadOnlySpan<double> byPosition, int row)
    {
        var column = Column(row);
        double sum = 0;
        for (var i = 0; i < column.Length; i++)
            sum += byPosition[i] * column[i];
        return sum;
    }

    /// <summary>Adds B⁻¹·(scale·e_row) to the result.</summary>
    public void Accumulate(int row, double scale, Span<double> result) => AddScaled(scale, Column(row), result);

    /// <summary>B⁻¹a.</summary>
    public void Solve(ReadOnlySpan<Coefficient> column, Span<double> result)
    {
        result.Clear();
        foreach (var (row, value) in column)
            Accumulate(row, value, result);
    }

    /// <summary>Puts at this position the column a for which <paramref name="direction"/> is B⁻¹a.</summary>
    public void Replace(int position, ReadOnlySpan<double> direction)
    {
        var reciprocal = 1 / direction[position];
        for (var row = 0; row < Size; row++)
        {
            var column = Column(row);
            var factor = column[position] * reciprocal;
            if (factor == 0)
                continue;
            AddScaled(-factor, direction, column);
            column[position] = factor;
        }
    }

    /// <summary>Follows a change of sign of the column at this position.</summary>
    public void Negate(int position)
    {
        for (var row = 0; row < Size; row++)
            _entries[row * _stride + position] *= -1;
    }

    // Each element is rounded alike whatever the vector width, so results do not depend on the processor.
    private static void AddScaled(double scale, ReadOnlySpan<double> x, Span<double> y)
    {
        var i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(y[i..]) + scale * new Vector<double>(x[i..])).CopyTo(y[i..]);
        for (; i < y.Length; i++)
            y[i] += scale * x[i];
    }

    private Span<double> Column(int row) => _entries.AsSpan(row * _stride, Size);

    private void Grow()
    {
        var wider = Math.Max(12, _stride * 3 / 2);
        var grown = new double[wider * wider];
        for (var row = 0; row < Size; row++)
            Column(row).CopyTo(grown.AsSpan(row * wider));
        (_entries, _stride) = (grown, wider);
    }
}
