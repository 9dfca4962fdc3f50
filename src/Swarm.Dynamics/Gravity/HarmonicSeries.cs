using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The acceleration from a gravity field's terms beyond the point mass and J2, in ITRF.</summary>
/// <remarks>
/// The gradient of a solid harmonic of degree n is a sum of solid harmonics of degree n + 1 (Cunningham), so each
/// Cartesian component is a series of its own, with no singularity at the poles. The normalised harmonics are
///     Vₙₘ + i·Wₙₘ = kₙₘ·Qₙₘ·(R/r)·wᵐ,   w = (x + i·y)·R/r²,
///     Qₘₘ = 1,   Qₙ₊₁,ₘ = 2z·R/r²·Qₙₘ − βₙₘ·R²/r²·Qₙ₋₁,ₘ,   βₙₘ = 4(n² − m²)/(4n² − 1).
/// The constants k go into the coefficients beforehand, which leaves nine multiplications a term.
/// </remarks>
internal sealed class HarmonicSeries
{
    private readonly double _radius;

    // One column for each order m, from degree m upwards.
    private readonly Term[][] _columns;

    public HarmonicSeries(GravityField field, int degree, int order)
    {
        _radius = field.Radius;
        _columns = new Term[order + 2][];
        for (var m = 0; m < _columns.Length; m++)
            _columns[m] = new Term[degree + 2 - m];
        for (var n = 2; n <= degree; n++)
        {
            for (var m = n == 2 ? 1 : 0; m <= Math.Min(n, order); m++)
                AddGradient(n, m, field[n, m].C, field[n, m].S);
        }

        Scale(field.Mu / (_radius * _radius));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes3 Acceleration(in Lanes3 position)
    {
        var scale = _radius / position.SquaredNorm();
        var rise = 2 * scale * position.Z;
        var fall = -_radius * scale;
        var wReal = scale * position.X;
        var wImaginary = scale * position.Y;

        // (R/r)·wᵐ
        var real = Sqrt(_radius * scale);
        var imaginary = Lanes.Zero;
        Lanes x = default, y = default, z = default;
        foreach (var column in _columns)
        {
            Lanes q = Lanes.One, previous = default;
            Lanes xCos = default, xSin = default, yCos = default, ySin = default, zCos = default, zSin = default;
            foreach (ref readonly var term in column.AsSpan())
            {
                xCos = Fma(term.XCos, q, xCos);
                xSin = Fma(term.XSin, q, xSin);
                yCos = Fma(term.YCos, q, yCos);
                ySin = Fma(term.YSin, q, ySin);
                zCos = Fma(term.ZCos, q, zCos);
                zSin = Fma(term.ZSin, q, zSin);
                (previous, q) = (q, Fma(rise, q, term.Beta * fall * previous));
            }

            x = Fma(real, xCos, Fma(imaginary, xSin, x));
            y = Fma(real, yCos, Fma(imaginary, ySin, y));
            z = Fma(real, zCos, Fma(imaginary, zSin, z));
            (real, imaginary) = (real * wReal - imaginary * wImaginary, real * wImaginary + imaginary * wReal);
        }

        return new(x, y, z);
    }

    // Spreads the gradient of C·Vₙₘ + S·Wₙₘ over the orders m + 1, m and m − 1 of degree n + 1.
    private void AddGradient(int n, int m, double c, double s)
    {
        var ratio = (2.0 * n + 1) / (2 * n + 3);

        ref var above = ref _columns[m + 1][n - m];
        var weight = Math.Sqrt(ratio * (n + m + 1) * (n + m + 2) / (m == 0 ? 2 : 4));
        above.XCos -= weight * c;
        above.XSin -= weight * s;
        above.YCos += weight * s;
        above.YSin -= weight * c;

        ref var level = ref _columns[m][n + 1 - m];
        weight = Math.Sqrt(ratio * (n + m + 1) * (n - m + 1));
        level.ZCos -= weight * c;
        level.ZSin -= weight * s;
        if (m == 0)
            return;

        ref var below = ref _columns[m - 1][n + 2 - m];
        weight = Math.Sqrt(ratio * (n - m + 1) * (n - m + 2) / (m == 1 ? 2 : 4));
        below.XCos += weight * c;
        below.XSin += weight * s;
        below.YCos += weight * s;
        below.YSin -= weight * c;
    }

    // k₀₀ = 1, k₁₁ = √3, kₘₘ = kₘ₋₁,ₘ₋₁·√((2m + 1)/2m), and kₙₘ = kₙ₋₁,ₘ/√βₙₘ.
    private void Scale(double surfaceGravity)
    {
        var sectoral = surfaceGravity;
        for (var m = 0; m < _columns.Length; m++)
        {
            sectoral *= m == 0 ? 1 : Math.Sqrt((2.0 * m + 1) / (m == 1 ? 1 : 2 * m));
            var k = sectoral;
            for (var n = m; n < m + _columns[m].Length; n++)
            {
                ref var term = ref _columns[m][n - m];
                var beta = 4.0 * (n * n - m * m) / (4 * n * n - 1);
                k /= n == m ? 1 : Math.Sqrt(beta);
                term = new(beta, k * term.XCos, k * term.XSin, k * term.YCos, k * term.YSin, k * term.ZCos,
                    k * term.ZSin);
            }
        }
    }

    private record struct Term(
        double Beta, double XCos, double XSin, double YCos, double YSin, double ZCos, double ZSin);
}
