using System.Runtime.CompilerServices;

namespace Swarm.Dynamics;

/// <summary>A 6×6 matrix held by value, so that arithmetic on it allocates nothing.</summary>
internal struct Matrix6
{
    public const int Size = 6;

    private Entries _entries;

    public static Matrix6 Identity
    {
        get
        {
            Matrix6 identity = default;
            for (var i = 0; i < Size; i++)
                identity[i, i] = 1;
            return identity;
        }
    }

    public readonly Matrix6 Transposed
    {
        get
        {
            Matrix6 transposed = default;
            for (var row = 0; row < Size; row++)
            {
                for (var column = 0; column < Size; column++)
                    transposed[column, row] = this[row, column];
            }

            return transposed;
        }
    }

    public double this[int row, int column]
    {
        readonly get => _entries[row * Size + column];
        set => _entries[row * Size + column] = value;
    }

    public static Matrix6 operator +(in Matrix6 a, in Matrix6 b)
    {
        Matrix6 sum = default;
        for (var i = 0; i < Size * Size; i++)
            sum._entries[i] = a._entries[i] + b._entries[i];
        return sum;
    }

    public static Matrix6 operator -(in Matrix6 a, in Matrix6 b) => a + -1 * b;

    public static Matrix6 operator *(double s, in Matrix6 a)
    {
        Matrix6 scaled = default;
        for (var i = 0; i < Size * Size; i++)
            scaled._entries[i] = s * a._entries[i];
        return scaled;
    }

    public static Matrix6 operator *(in Matrix6 a, in Matrix6 b)
    {
        Matrix6 product = default;
        for (var column = 0; column < Size; column++)
            product.SetColumn(column, a * b.Column(column));
        return product;
    }

    public static Matrix6x3 operator *(in Matrix6 a, in Matrix6x3 b) => new(a * b.X, a * b.Y, a * b.Z);

    public static IntegrationConstants operator *(in Matrix6 a, in IntegrationConstants c) =>
        new(a.Dot(0, c), a.Dot(1, c), a.Dot(2, c), a.Dot(3, c), a.Dot(4, c), a.Dot(5, c));

    public readonly IntegrationConstants Row(int i) =>
        new(this[i, 0], this[i, 1], this[i, 2], this[i, 3], this[i, 4], this[i, 5]);

    public readonly IntegrationConstants Column(int j) =>
        new(this[0, j], this[1, j], this[2, j], this[3, j], this[4, j], this[5, j]);

    public void SetColumn(int j, in IntegrationConstants c) =>
        (this[0, j], this[1, j], this[2, j], this[3, j], this[4, j], this[5, j]) = c;

    /// <summary>The first three rows times <paramref name="c"/>: the position, where this matrix is Ψ.</summary>
    public readonly Vec3 Position(in IntegrationConstants c) => new(Dot(0, c), Dot(1, c), Dot(2, c));

    /// <summary>The last three rows times <paramref name="c"/>: the velocity, where this matrix is Ψ.</summary>
    public readonly Vec3 Velocity(in IntegrationConstants c) => new(Dot(3, c), Dot(4, c), Dot(5, c));

    private readonly double Dot(int row, in IntegrationConstants c) => Row(row).Dot(c);

    [InlineArray(Size * Size)]
    private struct Entries
    {
        private double _first;
    }
}
