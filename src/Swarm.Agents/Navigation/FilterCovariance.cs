using System.Numerics;
using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>The covariance of the filter's state, and the two Kalman steps on it. Matrices are row by row.</summary>
internal sealed class FilterCovariance
{
    private const int N = Slot.Count;

    private readonly double[] _p = new double[N * N];

    public ref double this[int row, int column] => ref _p[row * N + column];

    public void CopyFrom(FilterCovariance other) => other._p.CopyTo(_p, 0);

    /// <summary>Makes these slots certain.</summary>
    public void Clear(int first, int count)
    {
        _p.AsSpan(first * N, count * N).Clear();
        for (var row = 0; row < N; row++)
            _p.AsSpan(row * N + first, count).Clear();
    }

    /// <summary>Adds a variance to each of the three axes that begin at a slot.</summary>
    public void Widen(int slot, double variance) => Widen(slot, slot, variance);

    /// <summary>Adds the same covariance, axis by axis, between the vectors that begin at two slots.</summary>
    public void Widen(int a, int b, double covariance)
    {
        for (var axis = 0; axis < 3; axis++)
            this[b + axis, a + axis] = this[a + axis, b + axis] += covariance;
    }

    /// <summary>Adds one error, of one sigma as given, that strikes the vectors at all these slots alike.</summary>
    public void AddError(Vec3 sigma, params ReadOnlySpan<int> slots)
    {
        foreach (var a in slots)
        {
            foreach (var b in slots)
            {
                for (var i = 0; i < 9; i++)
                    this[a + i / 3, b + i % 3] += sigma[i / 3] * sigma[i % 3];
            }
        }
    }

    /// <summary>P ← F P Fᵀ, given the rows of F for the orbits. The rest of F is the identity.</summary>
    public void Propagate(ReadOnlySpan<double> transition)
    {
        Span<double> product = stackalloc double[Slot.Orbits * N];
        Multiply(transition, product);
        for (var i = 0; i < Slot.Orbits; i++)
        {
            for (var j = 0; j <= i; j++)
                this[i, j] = this[j, i] = Dot(product.Slice(i * N, N), transition.Slice(j * N, N));
            for (var j = Slot.Orbits; j < N; j++)
                this[i, j] = this[j, i] = product[i * N + j];
        }
    }

    /// <summary>Writes H P for six rows H, and H P Hᵀ.</summary>
    public void Project(ReadOnlySpan<double> rows, Span<double> product, Span<double> projected)
    {
        Multiply(rows, product);
        for (var i = 0; i < 6; i++)
        {
            for (var j = 0; j <= i; j++)
                projected[i * 6 + j] = projected[j * 6 + i] = Dot(product.Slice(i * N, N), rows.Slice(j * N, N));
        }
    }

    /// <summary>P ← P − w wᵀ, which keeps P symmetric to the bit.</summary>
    public void Narrow(ReadOnlySpan<double> w)
    {
        for (var i = 0; i < N; i++)
            AddScaled(_p.AsSpan(i * N, N), -w[i], w);
    }

    /// <summary>y ← y + s x, for rows of the state's length, which is a multiple of every vector width.</summary>
    public static void AddScaled(Span<double> y, double s, ReadOnlySpan<double> x)
    {
        if (s == 0)
            return;
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        for (var i = 0; i < ys.Length; i++)
            ys[i] += s * xs[i];
    }

    private static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
            sum += xs[i] * ys[i];
        return Vector.Sum(sum);
    }

    private void Multiply(ReadOnlySpan<double> rows, Span<double> product)
    {
        product.Clear();
        for (var i = 0; i < rows.Length / N; i++)
        {
            for (var k = 0; k < N; k++)
                AddScaled(product.Slice(i * N, N), rows[i * N + k], _p.AsSpan(k * N, N));
        }
    }
}
