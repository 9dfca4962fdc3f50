using System.Runtime.CompilerServices;

namespace Swarm.Dynamics;

/// <summary>
/// The constants a·c₁…a·c₆ of Guffanti and D'Amico, in metres: osculating, with the drift clock at zero at the
/// instant they describe.
/// </summary>
/// <param name="C1">The difference in semi-major axis, times 1 − e². It makes the spacecraft drift along track.</param>
/// <param name="C2">The offset along track.</param>
/// <param name="C3">With <paramref name="C4"/>, the size and phase of the oscillation in the orbit's plane.</param>
/// <param name="C4">See <paramref name="C3"/>.</param>
/// <param name="C5">With <paramref name="C6"/>, the size and phase of the oscillation across that plane.</param>
/// <param name="C6">See <paramref name="C5"/>.</param>
public readonly record struct IntegrationConstants(double C1, double C2, double C3, double C4, double C5, double C6)
{
    /// <summary>The constant with this zero-based index.</summary>
    public double this[int index] => index switch
    {
        0 => C1,
        1 => C2,
        2 => C3,
        3 => C4,
        4 => C5,
        5 => C6,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>One metre of the constant with this zero-based index.</summary>
    internal static IntegrationConstants Unit(int index)
    {
        Span<double> c = stackalloc double[6];
        c[index] = 1;
        return From(c);
    }

    internal static IntegrationConstants From(ReadOnlySpan<double> c) => new(c[0], c[1], c[2], c[3], c[4], c[5]);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntegrationConstants operator +(IntegrationConstants a, IntegrationConstants b) =>
        new(a.C1 + b.C1, a.C2 + b.C2, a.C3 + b.C3, a.C4 + b.C4, a.C5 + b.C5, a.C6 + b.C6);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntegrationConstants operator -(IntegrationConstants a, IntegrationConstants b) => a + -1 * b;

    /// <summary>The constants scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntegrationConstants operator *(double s, IntegrationConstants a) =>
        new(s * a.C1, s * a.C2, s * a.C3, s * a.C4, s * a.C5, s * a.C6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(in IntegrationConstants b) =>
        C1 * b.C1 + C2 * b.C2 + C3 * b.C3 + C4 * b.C4 + C5 * b.C5 + C6 * b.C6;

    /// <summary>The six constants in order.</summary>
    public double[] ToArray() => [C1, C2, C3, C4, C5, C6];
}
