using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Swarm.Dynamics;

/// <summary>
/// Random numbers named by a seed and a path such as (spacecraft, purpose), so that no stream depends on which others
/// exist. The generator is SplitMix64, written out because a seed must mean the same in every release.
/// </summary>
internal sealed class RandomStream
{
    private ulong _state;

    public RandomStream(long seed, params ReadOnlySpan<string> path)
    {
        var name = FormattableString.Invariant($"{seed}\0{string.Join('\0', path)}");
        _state = BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform()
    {
        var z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return ((z ^ (z >> 31)) >> 11) * (1.0 / (1UL << 53));
    }

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    /// <summary>One of 0 … count − 1.</summary>
    public int Index(int count) => (int)(Uniform() * count);

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>Three independent normals with this sigma.</summary>
    public Vec3 Normal3(double sigma) => sigma * new Vec3(Normal(), Normal(), Normal());
}
