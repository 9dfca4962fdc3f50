global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Swarm.Dynamics;

/// <summary>
/// Arithmetic on <see cref="Lanes"/>, which holds one number for each of several spacecraft. Everything here is built
/// from exactly rounded operations on each lane alone, so a result has the same bits in any lane, beside any
/// neighbours and at any hardware width. A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Remainder = 2.3190468138462996e-17;

    // Adding 1.5·2⁵² rounds to a whole number and leaves it in the low bits.
    private const double Rounder = 6755399441055744;

    extension(Lanes)
    {
        [MethodImpl(AggressiveInlining)]
        public static Lanes operator +(Lanes a, double b) => a + All(b);

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator +(double a, Lanes b) => All(a) + b;

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator -(Lanes a, double b) => a - All(b);

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator -(double a, Lanes b) => All(a) - b;

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator /(double a, Lanes b) => All(a) / b;

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator <(Lanes a, double b) => Vector512.LessThan(a, All(b));

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator >(Lanes a, double b) => Vector512.GreaterThan(a, All(b));

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator <=(Lanes a, double b) => Vector512.LessThanOrEqual(a, All(b));

        [MethodImpl(AggressiveInlining)]
        public static Lanes operator >=(Lanes a, double b) => Vector512.GreaterThanOrEqual(a, All(b));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes All(double value) => Vector512.Create(value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Equal(Lanes a, double b) => Vector512.Equals(a, All(b));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>The first lane that a mask selects.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int First(Lanes mask) => (int)ulong.TrailingZeroCount(mask.ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    public static Lanes Select(Lanes mask, Lanes then, Lanes otherwise) =>
        Vector512.ConditionalSelect(mask, then, otherwise);

    [MethodImpl(AggressiveInlining)]
    public static Lanes With(this Lanes lanes, int lane, double value) => lanes.WithElement(lane, value);

    /// <summary>a·b + c, rounded once.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Fma(double a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(All(a), b, c);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sqrt(Lanes x) => Vector512.Sqrt(x);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Abs(Lanes x) => Vector512.Abs(x);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Ceiling(Lanes x) => Vector512.Ceiling(x);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Min(Lanes a, Lanes b) => Vector512.Min(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Max(Lanes a, Lanes b) => Vector512.Max(a, b);

    /// <summary>eˣ, with x held to ±700. The framework's version changes method when any one lane is large.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Lanes Exp(Lanes x)
    {
        // eˣ = 2ᵏ·eʳ with |r| ≤ ½ ln 2, where Taylor's series to r¹² is good to 2e-16.
        x = Select(x > 700, All(700), Select(x < -700, All(-700), x));
        var shifted = Fma(1 / Ln2, x, All(Rounder));
        var k = shifted - Rounder;
        var r = Fma(-Ln2Remainder, k, Fma(-Ln2, k, x));
        var series = Polynomial(r,
        [
            1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0, 1 / 40320.0, 1 / 362880.0,
            1 / 3628800.0, 1 / 39916800.0, 1 / 479001600.0, 0,
        ]);
        return series * ((shifted.AsInt64() << 52) + Lanes.One.AsInt64()).AsDouble();
    }

    /// <summary>ln x, for positive x.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Lanes Log(Lanes x)
    {
        // x = 2ᵏ·m with m from √½ to √2, and ln m = 2 artanh s.
        var k = (x.AsInt64() - All(Math.Sqrt(0.5)).AsInt64()) >> 52;
        var m = (x.AsInt64() - (k << 52)).AsDouble();
        var s = (m - 1) / (m + 1);
        var series = Polynomial(s * s,
            [2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0, 2 / 17.0, 2 / 19.0]);
        return Fma(Ln2, (k + All(Rounder).AsInt64()).AsDouble() - Rounder, s * series);
    }

    // Even and odd powers go in two chains, which halves the wait for each result.
    [MethodImpl(AggressiveInlining)]
    private static Lanes Polynomial(Lanes x, ReadOnlySpan<double> coefficients)
    {
        var square = x * x;
        var even = All(coefficients[^2]);
        var odd = All(coefficients[^1]);
        for (var i = coefficients.Length - 4; i >= 0; i -= 2)
        {
            even = Fma(even, square, All(coefficients[i]));
            odd = Fma(odd, square, All(coefficients[i + 1]));
        }

        return Fma(odd, x, even);
    }
}
