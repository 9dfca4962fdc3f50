using System.Runtime.CompilerServices;

namespace Swarm.Dynamics;

/// <summary>A 6×3 matrix given by its columns: what each component of a vector adds to the six constants.</summary>
internal readonly record struct Matrix6x3(IntegrationConstants X, IntegrationConstants Y, IntegrationConstants Z)
{
    public double this[int row, int column] => Row(row)[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix6x3 operator +(in Matrix6x3 a, in Matrix6x3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix6x3 operator *(double s, in Matrix6x3 a) => new(s * a.X, s * a.Y, s * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntegrationConstants operator *(in Matrix6x3 a, Vec3 v) => v.X * a.X + v.Y * a.Y + v.Z * a.Z;

    public Vec3 Row(int row) => new(X[row], Y[row], Z[row]);

    /// <summary>Mᵀg: carries a gradient with respect to the constants back to the vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 TransposeTimes(in IntegrationConstants g) => new(X.Dot(g), Y.Dot(g), Z.Dot(g));
}
