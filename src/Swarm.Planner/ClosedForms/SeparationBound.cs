using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The paper's closed-form lower bound on the separation of two Keplerian arcs, from the difference of their
/// constants. Each bound scales with the constants, so Value = Gradient·c.
/// </summary>
/// <param name="Value">
/// In metres. It goes below zero, instead of staying flat, where the arcs may meet: the gradient then leads out.
/// </param>
/// <param name="Gradient">Of the value with respect to the constants; at a kink, that of one side.</param>
internal readonly record struct SeparationBound(double Value, IntegrationConstants Gradient)
{
    /// <summary>The bound for all time, taking c₁ as zero. In 3-D it is the better of the two planes'.</summary>
    public static SeparationBound Of(in IntegrationConstants c, double eccentricity, SafetyPlane plane) =>
        Of(c, eccentricity, plane, drift: null);

    /// <summary>The bound less all that c₁ can take from it in the given number of orbits.</summary>
    public static SeparationBound Within(
        double orbits, in IntegrationConstants c, double eccentricity, SafetyPlane plane) =>
        Of(c, eccentricity, plane, 1.5 * Math.Tau * orbits / Math.Pow(1 - eccentricity * eccentricity, 1.5));

    /// <summary>
    /// The minor semi-axis of the RN ellipse at perigee, where ρ = 1 + e makes it thinnest. The paper's quotient
    /// equals ½·| ‖p + q‖ − ‖p − q‖ | with p = c₃₄ and q = c₅₆/ρ, which is also defined at zero.
    /// </summary>
    public static SeparationBound RadialNormal(in IntegrationConstants c, double eccentricity)
    {
        var rho = 1 + eccentricity;
        var (sumX, sumY) = Direction(c.C3 + c.C5 / rho, c.C4 + c.C6 / rho);
        var (differenceX, differenceY) = Direction(c.C3 - c.C5 / rho, c.C4 - c.C6 / rho);
        var half = c.C3 * c.C5 + c.C4 * c.C6 < 0 ? -0.5 : 0.5;
        return Along(c, half * new IntegrationConstants(
            0, 0, sumX - differenceX, sumY - differenceY, (sumX + differenceX) / rho, (sumY + differenceY) / rho));
    }

    /// <summary>The better of the bounds for an RT ellipse that does and does not encircle the origin.</summary>
    public static SeparationBound RadialTangential(in IntegrationConstants c, double eccentricity) =>
        Better(Encircling(c, eccentricity), NotEncircling(c, eccentricity));

    /// <summary>(|c₂| − (1 + ρ)c₃₄)/ρ at perigee.</summary>
    public static SeparationBound NotEncircling(in IntegrationConstants c, double eccentricity)
    {
        var rho = 1 + eccentricity;
        return InPlane(c, 1 / rho, -(1 + rho) / rho);
    }

    /// <summary>
    /// At apogee: √(c₃₄² − c₂²/(1 + 2ρ)) while |c₂| is below c₃₄(1 + 2ρ)/(1 + ρ), and ((1 + ρ)c₃₄ − |c₂|)/ρ beyond,
    /// where the nearest point has moved to the ellipse's end.
    /// </summary>
    public static SeparationBound Encircling(in IntegrationConstants c, double eccentricity)
    {
        double rho = 1 - eccentricity, offset = Math.Abs(c.C2), size = double.Hypot(c.C3, c.C4);
        if (offset * (1 + rho) >= size * (1 + 2 * rho))
            return InPlane(c, -1 / rho, (1 + rho) / rho);
        var value = Math.Sqrt(size * size - offset * offset / (1 + 2 * rho));
        return InPlane(c, -offset / ((1 + 2 * rho) * value), size / value);
    }

    // c₁ moves the position by c₁/ρ radially, and by drift·c₁·(e·sin ν, ρ) in R and T.
    private static SeparationBound Of(in IntegrationConstants c, double e, SafetyPlane plane, double? drift)
    {
        var sign = c.C1 < 0 ? -1 : 1;
        var inRn = RadialNormal(c, e).Less(c, sign * (1 / (1 - e) + drift * e) ?? 0);
        var inRt = RadialTangential(c, e).Less(c, sign * (1 / (1 - e) + drift * (1 + e)) ?? 0);
        return plane switch
        {
            SafetyPlane.RadialNormal => inRn,
            SafetyPlane.RadialTangential => inRt,
            _ => Better(inRn, inRt),
        };
    }

    private SeparationBound Less(in IntegrationConstants c, double perC1) => Along(c, Gradient with { C1 = -perC1 });

    private static SeparationBound InPlane(in IntegrationConstants c, double perOffset, double perSize)
    {
        var (x, y) = Direction(c.C3, c.C4);
        return Along(c, new(0, c.C2 < 0 ? -perOffset : perOffset, perSize * x, perSize * y, 0, 0));
    }

    private static SeparationBound Along(in IntegrationConstants c, IntegrationConstants gradient) =>
        new(gradient.Dot(c), gradient);

    private static SeparationBound Better(SeparationBound a, SeparationBound b) => a.Value >= b.Value ? a : b;

    private static (double X, double Y) Direction(double x, double y) =>
        Math.Sqrt(x * x + y * y) is > 0 and var length ? (x / length, y / length) : (1, 0);
}
