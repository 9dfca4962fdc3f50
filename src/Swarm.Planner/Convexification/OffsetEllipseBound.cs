using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The closed-form RN bound for arcs that differ in c₁, which moves their ellipse along R. An along-track burn changes
/// c₁ as much as c₃₄, so taking all of c₁ off the minor semi-axis would rule out nearly every cheap transfer.
/// </summary>
internal static class OffsetEllipseBound
{
    /// <summary>The better of this bound and the paper's, over the given number of orbits.</summary>
    public static SeparationBound Within(double orbits, in IntegrationConstants c, double e, SafetyPlane plane)
    {
        var centred = SeparationBound.Within(orbits, c, e, plane);
        if (plane == SafetyPlane.RadialTangential || c.C1 == 0)
            return centred;

        // The offset is c₁/ρ + drift·c₁·e·sin ν. Only its swing about c₁ is taken off.
        var swing = e / (1 - e) + e * 1.5 * Math.Tau * orbits / Math.Pow(1 - e * e, 1.5);
        var gradient = Gradient(c, 1 + e);
        gradient = gradient with { C1 = gradient.C1 - Math.Sign(c.C1) * swing };
        return gradient.Dot(c) > centred.Value ? new(gradient.Dot(c), gradient) : centred;
    }

    // With the phase φ counted from where N is zero, the ellipse is R = c₁ ± a·cos φ + w·sin φ and N = q·sin φ.
    private static IntegrationConstants Gradient(in IntegrationConstants c, double rho)
    {
        double size = Math.Sqrt(c.C3 * c.C3 + c.C4 * c.C4), height = Math.Sqrt(c.C5 * c.C5 + c.C6 * c.C6);
        var sign = Math.Sign(c.C1);

        // R alone is never less than |c₁| − c₃₄.
        var shrink = size > 0 ? -1 / size : 0;
        IntegrationConstants radial = new(sign, 0, shrink * c.C3, shrink * c.C4, 0, 0);
        if (height == 0)
            return radial;

        double cos = c.C5 / height, sin = c.C6 / height;
        double along = c.C3 * cos + c.C4 * sin, w = c.C4 * cos - c.C3 * sin;
        double offset = Math.Abs(c.C1), a = Math.Abs(along), q = height / rho;
        var by = offset < a ? Inside(offset, a, w, q) : Outside(offset, a, w, q);
        var byAlong = along < 0 ? -by.A : by.A;
        var byTurn = (byAlong * w - by.W * along) / height;
        IntegrationConstants gradient = new(
            sign * by.Offset,
            0,
            byAlong * cos - by.W * sin,
            byAlong * sin + by.W * cos,
            by.Q / rho * cos - byTurn * sin,
            by.Q / rho * sin + byTurn * cos);
        return gradient.Dot(c) >= radial.Dot(c) ? gradient : radial;
    }

    // The ellipse (a·s², w·s, q·s) about the origin, with s² = 1 − |c₁|/a, lies inside the offset one and osculates it
    // on the R axis. The paper's bound holds for that.
    private static Partials Inside(double offset, double a, double w, double q)
    {
        var s = Math.Sqrt((a - offset) / a);
        var inner = SeparationBound.RadialNormal(new(0, 0, a - offset, w * s, q * s, 0), 0).Gradient;
        var byShrink = (inner.C4 * w + inner.C5 * q) / (2 * s * a);
        return new(-inner.C3 - byShrink, inner.C3 + byShrink * offset / a, inner.C4 * s, inner.C5 * s);
    }

    // The distance to the tangent where the ellipse crosses the R axis: (|c₁| − a)·q/√(q² + w²).
    private static Partials Outside(double offset, double a, double w, double q)
    {
        var length = Math.Sqrt(q * q + w * w);
        var tilt = (offset - a) * w / (length * length * length);
        return new(q / length, -q / length, -tilt * q, tilt * w);
    }

    private readonly record struct Partials(double Offset, double A, double W, double Q);
}
