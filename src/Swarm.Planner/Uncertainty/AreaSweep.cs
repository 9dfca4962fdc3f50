using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The shifts that a change of area can have made by one interval, if it held for any one span of the past. The past
/// is cut into pieces, and any share of each piece's shift may have come about. So the shifts lie near a zonotope.
/// </summary>
/// <param name="Pieces">Each piece's shift, at the interval's start and at its end.</param>
/// <param name="Bow">How far from the zonotope they can be.</param>
internal sealed record AreaSweep((Vec3 Early, Vec3 Late)[] Pieces, double Bow)
{
    // A shift turns fastest just after it is made, so a piece may be longer the older it is.
    private const int AgePerLength = 24;

    /// <summary>No point of the zonotope is further than this from the arc.</summary>
    public double Reach { get; } = Pieces.Sum(piece => Math.Max(piece.Early.Norm, piece.Late.Norm));

    /// <param name="shift">At the second sample, if the change holds from the first.</param>
    public static AreaSweep Of(int from, int interval, Func<int, int, Vec3> shift)
    {
        List<(Vec3, Vec3)> pieces = [];
        var bow = 0.0;
        for (int end = interval + 1, start; end > from; end = start)
        {
            start = Math.Max(from, end - 1 - (interval + 1 - end) / AgePerLength);
            var whole = Between(start, end, interval + 1);
            pieces.Add((Between(start, end, interval), whole));
            for (var onset = start + 1; onset < end; onset++)
            {
                var part = Between(onset, end, interval + 1);
                bow = Math.Max(bow, (part - Share(part, whole) * whole).Norm);
            }
        }

        // A span has two ends. The last interval's own shift covers what bends between samples.
        return new([.. pieces], 2 * bow + (interval < from ? 0 : shift(interval, interval + 1).Norm));

        Vec3 Between(int first, int last, int sample) => shift(first, sample) - shift(last, sample);
    }

    /// <summary>The most that any of the shifts has along g.</summary>
    public double Along(Vec3 g, double share)
    {
        var most = 0.0;
        foreach (var (early, late) in Pieces)
            most += Math.Max(0, double.Lerp(g.Dot(early), g.Dot(late), share));
        return most;
    }

    /// <summary>Nearly the shift that comes closest to a point, by coordinate descent.</summary>
    public Vec3 Nearest(Vec3 point, double share)
    {
        Span<double> taken = stackalloc double[Pieces.Length];
        Vec3 sum = default;
        for (var step = 0; step < 8 * Pieces.Length; step++)
        {
            var j = step % Pieces.Length;
            var piece = Pieces[j].Early + share * (Pieces[j].Late - Pieces[j].Early);
            sum -= taken[j] * piece;
            sum += (taken[j] = Share(point - sum, piece)) * piece;
        }

        return sum;
    }

    private static double Share(Vec3 part, Vec3 whole) =>
        whole == default ? 0 : Math.Clamp(part.Dot(whole) / whole.Dot(whole), 0, 1);
}
