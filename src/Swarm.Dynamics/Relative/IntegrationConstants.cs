namespace Swarm.Dynamics;

/// <summary>
/// The constants a·c₁…a·c₆ of Guffanti and D'Amico, in metres: osculating, with the drift clock at zero at the
/// instant they describe.
/// </summary>
internal readonly record struct IntegrationConstants(double C1, double C2, double C3, double C4, double C5, double C6)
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
    public static IntegrationConstants Unit(int index)
    {
        Span<double> c = stackalloc double[6];
        c[index] = 1;
        return From(c);
    }

    public static IntegrationConstants From(ReadOnlySpan<double> c) => new(c[0], c[1], c[2], c[3], c[4], c[5]);

    public static IntegrationConstants operator +(IntegrationConstants a, IntegrationConstants b) =>
        new(a.C1 + b.C1, a.C2 + b.C2, a.C3 + b.C3, a.C4 + b.C4, a.C5 + b.C5, a.C6 + b.C6);

    public static IntegrationConstants operator -(IntegrationConstants a, IntegrationConstants b) => a + -1 * b;

    public static IntegrationConstants operator *(double s, IntegrationConstants a) =>
        new(s * a.C1, s * a.C2, s * a.C3, s * a.C4, s * a.C5, s * a.C6);

    public double Dot(in IntegrationConstants b) =>
        C1 * b.C1 + C2 * b.C2 + C3 * b.C3 + C4 * b.C4 + C5 * b.C5 + C6 * b.C6;

    public double[] ToArray() => [C1, C2, C3, C4, C5, C6];
}
