using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The paper's two layouts that stay apart for ever under linear Keplerian motion, at any eccentricity. Both leave
/// the origin free, and keep the same distance from a chief there.
/// </summary>
/// <param name="Slots">The constants of each spacecraft, the nearest to the origin first.</param>
/// <param name="Plane">The plane in which they stay apart.</param>
/// <param name="Separation">The closed-form bound on the distance between any two, in metres.</param>
internal sealed record SwarmDesign(IReadOnlyList<IntegrationConstants> Slots, SafetyPlane Plane, double Separation)
{
    /// <summary>
    /// A triangular lattice in c₃₄: concentric and crossing RT ellipses, the most spacecraft for a size.
    /// </summary>
    /// <param name="spacing">a·c₃₄ between neighbours, in metres.</param>
    /// <param name="phase">The direction of the lattice's first axis in the c₃₄ plane.</param>
    public static SwarmDesign HighDensity(int count, double spacing, double phase = 0)
    {
        // The point (w, x) lies √(w² + wx + x²) spacings out, and a disc of this reach holds more than enough.
        var reach = (int)Math.Sqrt(count) + 1;
        var range = Enumerable.Range(-reach, 2 * reach + 1);
        var points =
            from w in range
            from x in range
            where w != 0 || x != 0
            orderby w * w + w * x + x * x, Anomaly.Wrap(Math.Atan2(x * Math.Sqrt(3), 2 * w + x))
            select w * InPlane(spacing, phase) + x * InPlane(spacing, phase + Math.PI / 3);
        return new([.. points.Take(count)], SafetyPlane.RadialTangential, spacing);
    }

    /// <summary>Nested RN ellipses, at 1, −1, 2, −2… times one step: safe whatever the along-track positions.</summary>
    /// <param name="spacing">a·c₃₄ between neighbours, in metres, in the direction <paramref name="phase"/>.</param>
    /// <param name="normalSpacing">a·c₅₆ between neighbours, in the direction <paramref name="normalPhase"/>.</param>
    public static SwarmDesign RnSeparated(
        int count, double eccentricity, double spacing, double normalSpacing, double phase = 0, double normalPhase = 0)
    {
        var (sin, cos) = Math.SinCos(normalPhase);
        var step = InPlane(spacing, phase) with { C5 = normalSpacing * cos, C6 = normalSpacing * sin };
        return new(
            [.. Enumerable.Range(0, count).Select(i => (i % 2 == 0 ? 1 : -1) * (i / 2 + 1) * step)],
            SafetyPlane.RadialNormal,
            SeparationBound.RadialNormal(step, eccentricity).Value);
    }

    /// <summary>
    /// The greatest |a·c₂| that each spacecraft of a high-density swarm may have while all keep the separation: half
    /// the encircling condition at apogee, with ρ·ε in its linear branch where the paper prints ε.
    /// </summary>
    public static double AlongTrackTolerance(double spacing, double separation, double eccentricity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(spacing, separation);
        var rho = 1 - eccentricity;
        return rho * spacing < (1 + rho) * separation
            ? Math.Sqrt((1 + 2 * rho) * (spacing * spacing - separation * separation)) / 2
            : ((1 + rho) * spacing - rho * separation) / 2;
    }

    /// <summary>
    /// ξ: the greatest angle by which c₃₄ and c₅₆ of an RN-separated swarm may differ from parallel or anti-parallel
    /// while all keep the separation. It needs a·c₃₄ ≥ ε and a·c₅₆ ≥ (1 + e)ε.
    /// </summary>
    public static double PhaseTolerance(double spacing, double normalSpacing, double separation, double eccentricity)
    {
        double p = spacing, q = normalSpacing / (1 + eccentricity);
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(p, q), separation * (1 - 1e-9));
        return Math.Acos(Math.Min(1, separation * Math.Sqrt(p * p + q * q - separation * separation) / (p * q)));
    }

    private static IntegrationConstants InPlane(double size, double phase) =>
        new(0, 0, size * Math.Cos(phase), size * Math.Sin(phase), 0, 0);
}
