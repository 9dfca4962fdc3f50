namespace Swarm.Dynamics;

/// <summary>A rotation from one frame to another. Its rows are the new axes, in the old frame.</summary>
internal readonly record struct Matrix3(Vec3 X, Vec3 Y, Vec3 Z)
{
    public Matrix3 Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public static Vec3 operator *(in Matrix3 m, Vec3 a) => new(m.X.Dot(a), m.Y.Dot(a), m.Z.Dot(a));

    public static Matrix3 operator *(in Matrix3 a, in Matrix3 b) => new(b.Mix(a.X), b.Mix(a.Y), b.Mix(a.Z));

    /// <summary>Turns the axes anticlockwise about x.</summary>
    public static Matrix3 AboutX(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(1, 0, 0), new(0, cos, sin), new(0, -sin, cos));
    }

    public static Matrix3 AboutY(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(cos, 0, -sin), new(0, 1, 0), new(sin, 0, cos));
    }

    public static Matrix3 AboutZ(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(cos, sin, 0), new(-sin, cos, 0), new(0, 0, 1));
    }

    private Vec3 Mix(Vec3 weights) => weights.X * X + weights.Y * Y + weights.Z * Z;
}
