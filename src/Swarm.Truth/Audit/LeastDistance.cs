using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>The least distance between two arcs over one step, by branch and bound.</summary>
/// <remarks>
/// An arc is one curve, or four: the control curves of a family that is cubic in its failure instant too. A cell of
/// the up to three parameters is dropped when a plane holds its two sets of control points far enough apart, a bound
/// whose slack falls with the square of the cell's size. Otherwise the cell is halved where it is widest.
/// </remarks>
/// <param name="toBeat">Only a distance below this is of interest.</param>
internal struct LeastDistance(double toBeat)
{
    /// <summary>The metres by which the distance found may exceed the least.</summary>
    public const double Tolerance = 1e-4;

    public double Distance { get; private set; } = toBeat;

    /// <summary>Where it lies, each as a share of its range.</summary>
    public (double Time, double FailureA, double FailureB) Place { get; private set; }

    public void Search(ReadOnlySpan<Cubic> a, ReadOnlySpan<Cubic> b) =>
        Search(a, b, Interval.Unit, Interval.Unit, Interval.Unit);

    private void Search(ReadOnlySpan<Cubic> a, ReadOnlySpan<Cubic> b, Interval time, Interval inA, Interval inB)
    {
        // The corners of a cell lie on the arcs themselves.
        var (direction, spanInTime) = (Vec3.Zero, 0.0);
        for (var i = 0; i < a.Length; i += 3)
        {
            for (var j = 0; j < b.Length; j += 3)
            {
                var edge = a[i] - b[j];
                Consider(edge.P0.Norm, (time.From, inA.At(i / 3), inB.At(j / 3)));
                Consider(edge.P3.Norm, (time.To, inA.At(i / 3), inB.At(j / 3)));
                (direction, spanInTime) = (direction + edge.Sum, Math.Max(spanInTime, edge.MaxLength));
            }
        }

        if (Distance <= Tolerance || Gap(a, b, direction) > (Distance - Tolerance) * direction.Norm)
            return;

        var (spanInA, spanInB) = (Width(a), Width(b));
        var widest = Math.Max(spanInTime, Math.Max(spanInA, spanInB));
        if (!(widest > Tolerance / 3))
            return;

        Span<Cubic> halvesA = stackalloc Cubic[2 * a.Length], halvesB = stackalloc Cubic[2 * b.Length];
        if (widest == spanInTime)
        {
            HalveInTime(a, halvesA);
            HalveInTime(b, halvesB);
            Search(halvesA[..a.Length], halvesB[..b.Length], time.FirstHalf, inA, inB);
            Search(halvesA[a.Length..], halvesB[b.Length..], time.SecondHalf, inA, inB);
        }
        else if (widest == spanInA)
        {
            HalveInFailure(a, halvesA);
            Search(halvesA[..4], b, time, inA.FirstHalf, inB);
            Search(halvesA[4..], b, time, inA.SecondHalf, inB);
        }
        else
        {
            HalveInFailure(b, halvesB);
            Search(a, halvesB[..4], time, inA, inB.FirstHalf);
            Search(a, halvesB[4..], time, inA, inB.SecondHalf);
        }
    }

    private void Consider(double distance, (double, double, double) place)
    {
        if (distance < Distance)
            (Distance, Place) = (distance, place);
    }

    private static double Gap(ReadOnlySpan<Cubic> a, ReadOnlySpan<Cubic> b, Vec3 direction)
    {
        var least = double.PositiveInfinity;
        foreach (ref readonly var one in a)
        {
            foreach (ref readonly var other in b)
                least = Math.Min(least, (one - other).LeastAlong(direction));
        }

        return least;
    }

    private static double Width(ReadOnlySpan<Cubic> family) => family is [var a, var b, var c, var d]
        ? (b - a).MaxNorm + (c - b).MaxNorm + (d - c).MaxNorm
        : 0;

    private static void HalveInTime(ReadOnlySpan<Cubic> curves, Span<Cubic> halves)
    {
        for (var k = 0; k < curves.Length; k++)
            (halves[k], halves[curves.Length + k]) = curves[k].Halves();
    }

    private static void HalveInFailure(ReadOnlySpan<Cubic> family, Span<Cubic> halves)
    {
        var between = 0.5 * (family[1] + family[2]);
        (halves[0], halves[7]) = (family[0], family[3]);
        (halves[1], halves[6]) = (0.5 * (family[0] + family[1]), 0.5 * (family[2] + family[3]));
        (halves[2], halves[5]) = (0.5 * (halves[1] + between), 0.5 * (between + halves[6]));
        halves[3] = halves[4] = 0.5 * (halves[2] + halves[5]);
    }
}
