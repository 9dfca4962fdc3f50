namespace Swarm.Truth;

/// <summary>A moving ball that holds some curves throughout a step.</summary>
internal readonly record struct Tube(Cubic Centre, double Radius)
{
    public static Tube Around(ReadOnlySpan<Cubic> curves)
    {
        if (curves.Length == 1)
            return new(curves[0], 0);
        Cubic sum = default;
        foreach (ref readonly var curve in curves)
            sum += curve;
        var (centre, radius) = (1.0 / curves.Length * sum, 0.0);
        foreach (ref readonly var curve in curves)
            radius = Math.Max(radius, (curve - centre).MaxNorm);
        return new(centre, radius);
    }

    /// <summary>True only if everything in this tube stays further than this from everything in the other.</summary>
    public bool Clears(in Tube other, double distance) =>
        (Centre - other.Centre).Clears(distance + Radius + other.Radius);
}
