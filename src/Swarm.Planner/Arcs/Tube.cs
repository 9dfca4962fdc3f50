using System.Numerics;
using System.Runtime.CompilerServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// A cheap outer bound on an arc, in the safety plane: in each interval, a ball that moves straight from one sample
/// to the next. Two tubes are compared at all intervals at once with SIMD, which rules out almost every pair.
/// </summary>
internal sealed class Tube
{
    // The radius of an interval in which the tube does not exist.
    private const float Absent = -1e18f;

    // Every row is padded to this many lanes, whatever the processor's own width.
    private const int Lanes = 16;

    // Rows of x, y, z, the radius, and a core radius that β is unlikely to fall below.
    private readonly float[] _data;
    private readonly int _stride;

    public Tube(int intervals)
    {
        Length = (intervals + Lanes - 1) / Lanes * Lanes;
        _stride = Length + Lanes;
        _data = new float[5 * _stride];
        Clear();
    }

    /// <summary>The number of intervals, padding included.</summary>
    public int Length { get; }

    /// <summary>No interval before this one is present.</summary>
    public int From { get; private set; }

    /// <summary>A tube that holds all of these.</summary>
    public static Tube Around(ReadOnlySpan<Tube> tubes)
    {
        if (tubes is [var only])
            return only;
        var envelope = new Tube(tubes[0].Length);
        for (var s = 0; s <= envelope.Length; s++)
        {
            Vector3 low = new(float.MaxValue), high = new(float.MinValue);
            foreach (var tube in tubes)
            {
                if (tube.Has(s) || (s > 0 && tube.Has(s - 1)))
                    (low, high) = (Vector3.Min(low, tube.Centre(s)), Vector3.Max(high, tube.Centre(s)));
            }

            var middle = (low + high) / 2;
            envelope.SetCentre(s, new(middle.X, middle.Y, middle.Z));
        }

        for (var s = 0; s < envelope.Length; s++)
        {
            var radius = Absent;
            foreach (var tube in tubes)
            {
                if (!tube.Has(s))
                    continue;
                var apart = Math.Max(
                    Vector3.DistanceSquared(tube.Centre(s), envelope.Centre(s)),
                    Vector3.DistanceSquared(tube.Centre(s + 1), envelope.Centre(s + 1)));
                radius = Math.Max(radius, MathF.Sqrt(apart) + tube._data[3 * tube._stride + s]);
            }

            if (radius >= 0)
                envelope.SetRadius(s, radius, radius);
        }

        return envelope;
    }

    /// <summary>A lower bound on the distance between two tubes' surfaces, at any one instant.</summary>
    /// <param name="gaps">Empty, or <see cref="Length"/> long, for the same by interval from both tubes' start.</param>
    public static float Gap(Tube a, Tube b, Span<float> gaps = default) => Least(a, b, 3, gaps, float.MinValue);

    /// <summary>Whether the cores of two tubes come within a distance of each other.</summary>
    public static bool CoresMeet(Tube a, Tube b, float distance) => Least(a, b, 4, default, distance) < distance;

    public void SetCentre(int sample, Vec3 position) =>
        (_data[sample], _data[_stride + sample], _data[2 * _stride + sample]) =
        ((float)position.X, (float)position.Y, (float)position.Z);

    /// <summary>Makes an interval present. Its centres must be set already.</summary>
    public void SetRadius(int interval, double radius, double core)
    {
        var rounding = 1e-6 * (Centre(interval).Length() + radius);
        (_data[3 * _stride + interval], _data[4 * _stride + interval]) = ((float)(radius + rounding), (float)core);
        From = Math.Min(From, interval);
    }

    /// <summary>Makes these intervals present, and no others, with a radius that is all core.</summary>
    public void SetRadii(int from, int until, double radius)
    {
        Clear();
        _data.AsSpan(3 * _stride + from, until - from).Fill((float)radius);
        _data.AsSpan(4 * _stride + from, until - from).Fill((float)radius);
        From = from;
    }

    private static float Least(Tube a, Tube b, int radiusRow, Span<float> gaps, float enough)
    {
        var (least, stride, width) = (new Vector<float>(float.MaxValue), a._stride, Vector<float>.Count);
        for (var s = Math.Max(a.From, b.From) / width * width; s < a.Length; s += width)
        {
            // The nearest point to the origin on the chord from d to d + m.
            Vector<float> dx = Apart(a, b, s), dy = Apart(a, b, stride + s), dz = Apart(a, b, 2 * stride + s);
            Vector<float> mx = Apart(a, b, s + 1) - dx, my = Apart(a, b, stride + s + 1) - dy;
            var mz = Apart(a, b, 2 * stride + s + 1) - dz;
            var share = -(dx * mx + dy * my + dz * mz) / (mx * mx + my * my + mz * mz + new Vector<float>(1e-12f));
            share = Vector.MinNative(Vector.MaxNative(share, Vector<float>.Zero), Vector<float>.One);
            (dx, dy, dz) = (dx + share * mx, dy + share * my, dz + share * mz);
            var radii = a.Load(radiusRow * stride + s) + b.Load(radiusRow * stride + s);
            var gap = Vector.SquareRoot(dx * dx + dy * dy + dz * dz) - radii;
            if (!gaps.IsEmpty)
                gap.CopyTo(gaps[s..]);
            least = Vector.MinNative(least, gap);
            if (Vector.LessThanAny(gap, new(enough)))
                break;
        }

        var result = least[0];
        for (var lane = 1; lane < width; lane++)
            result = float.MinNative(result, least[lane]);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Apart(Tube a, Tube b, int index) => a.Load(index) - b.Load(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Load(int index) => new(_data, index);

    private void Clear()
    {
        _data.AsSpan(3 * _stride).Fill(Absent);
        From = Length;
    }

    private bool Has(int interval) => _data[3 * _stride + interval] >= 0;

    private Vector3 Centre(int sample) => new(_data[sample], _data[_stride + sample], _data[2 * _stride + sample]);
}
