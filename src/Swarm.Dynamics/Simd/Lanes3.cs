using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>A <see cref="Vec3"/> in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes3(Lanes x, Lanes y, Lanes z)
{
    public readonly Lanes X = x;
    public readonly Lanes Y = y;
    public readonly Lanes Z = z;

    public Vec3 this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes3(Vec3 a) => new(All(a.X), All(a.Y), All(a.Z));

    [MethodImpl(AggressiveInlining)]
    public static Lanes3 operator +(in Lanes3 a, in Lanes3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Lanes3 operator -(in Lanes3 a, in Lanes3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Lanes3 operator *(Lanes s, in Lanes3 a) => new(s * a.X, s * a.Y, s * a.Z);

    [MethodImpl(AggressiveInlining)]
    public static Lanes3 operator *(in Matrix3 m, in Lanes3 a) => new(a.Dot(m.X), a.Dot(m.Y), a.Dot(m.Z));

    /// <summary>These vectors in the lanes of the mask, and the others elsewhere.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes3 Where(Lanes mask, in Lanes3 otherwise) =>
        new(Select(mask, X, otherwise.X), Select(mask, Y, otherwise.Y), Select(mask, Z, otherwise.Z));

    /// <summary>This plus s·a.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes3 Plus(Lanes s, in Lanes3 a) => new(Fma(s, a.X, X), Fma(s, a.Y, Y), Fma(s, a.Z, Z));

    [MethodImpl(AggressiveInlining)]
    public Lanes3 Plus(double s, in Lanes3 a) => Plus(All(s), a);

    [MethodImpl(AggressiveInlining)]
    public Lanes Dot(in Lanes3 b) => Fma(X, b.X, Fma(Y, b.Y, Z * b.Z));

    [MethodImpl(AggressiveInlining)]
    public Lanes Dot(Vec3 b) => Fma(b.X, X, Fma(b.Y, Y, b.Z * Z));

    [MethodImpl(AggressiveInlining)]
    public Lanes SquaredNorm() => Dot(this);

    [MethodImpl(AggressiveInlining)]
    public Lanes Norm() => Sqrt(Dot(this));

    [MethodImpl(AggressiveInlining)]
    public Lanes3 Cross(in Lanes3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}
