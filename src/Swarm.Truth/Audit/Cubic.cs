using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>A cubic Bézier curve: a position over one step. It lies in the convex hull of its four points.</summary>
internal readonly record struct Cubic(Vec3 P0, Vec3 P1, Vec3 P2, Vec3 P3)
{
    public Vec3 Sum => P0 + P1 + P2 + P3;

    /// <summary>No point of the curve is further from the origin.</summary>
    public double MaxNorm => Math.Sqrt(Math.Max(Math.Max(P0.Dot(P0), P1.Dot(P1)), Math.Max(P2.Dot(P2), P3.Dot(P3))));

    /// <summary>The curve is no longer than this.</summary>
    public double MaxLength => (P1 - P0).Norm + (P2 - P1).Norm + (P3 - P2).Norm;

    public static Cubic operator +(in Cubic a, in Cubic b) => new(a.P0 + b.P0, a.P1 + b.P1, a.P2 + b.P2, a.P3 + b.P3);

    public static Cubic operator -(in Cubic a, in Cubic b) => new(a.P0 - b.P0, a.P1 - b.P1, a.P2 - b.P2, a.P3 - b.P3);

    public static Cubic operator *(double s, in Cubic a) => new(s * a.P0, s * a.P1, s * a.P2, s * a.P3);

    /// <summary>De Casteljau's construction.</summary>
    public (Cubic First, Cubic Second) Halves()
    {
        Vec3 a = 0.5 * (P0 + P1), b = 0.5 * (P1 + P2), c = 0.5 * (P2 + P3);
        Vec3 ab = 0.5 * (a + b), bc = 0.5 * (b + c), middle = 0.5 * (ab + bc);
        return (new(P0, a, ab, middle), new(middle, bc, c, P3));
    }

    /// <summary>The least of the four points' components along a direction, times that direction's length.</summary>
    public double LeastAlong(Vec3 direction) => double.MinNative(
        double.MinNative(direction.Dot(P0), direction.Dot(P1)), double.MinNative(direction.Dot(P2), direction.Dot(P3)));

    /// <summary>True only if the whole curve is further from the origin than this, which is not negative.</summary>
    public bool Clears(double distance)
    {
        var direction = Sum;
        var least = LeastAlong(direction);
        return least > 0 && least * least > distance * distance * direction.Dot(direction);
    }
}
