using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// A path through one interval, as the share of it runs from 0 to 1: a Bézier curve's control points.
/// </summary>
internal readonly record struct Cubic(Vec3 P0, Vec3 P1, Vec3 P2, Vec3 P3)
{
    /// <summary>A bound on the distance from the point that moves evenly along the chord.</summary>
    public double Sag => Math.Sqrt(Math.Max(Square(3 * P1 - 2 * P0 - P3), Square(3 * P2 - 2 * P3 - P0))) / 4;

    /// <summary>A bound on the distance from the origin.</summary>
    public double Reach => Math.Sqrt(Math.Max(Math.Max(Square(P0), Square(P1)), Math.Max(Square(P2), Square(P3))));

    /// <summary>The cubic with these positions and velocities at its ends, in the safety plane.</summary>
    public static Cubic Through(in RelativeState start, in RelativeState end, double duration, SafetyPlane plane)
    {
        Vec3 first = plane.Project(start.Position), last = plane.Project(end.Position);
        return new(
            first,
            first + duration / 3 * plane.Project(start.Velocity),
            last - duration / 3 * plane.Project(end.Velocity),
            last);
    }

    public static Cubic operator -(in Cubic a, in Cubic b) => new(a.P0 - b.P0, a.P1 - b.P1, a.P2 - b.P2, a.P3 - b.P3);

    public Vec3 At(double share)
    {
        var rest = 1 - share;
        return rest * rest * (rest * P0 + 3 * share * P1) + share * share * (3 * rest * P2 + share * P3);
    }

    /// <summary>The control points of the component along g, over a part of the interval.</summary>
    public void Along(Vec3 g, double from, double to, Span<double> points)
    {
        double p0 = g.Dot(P0), p1 = g.Dot(P1), p2 = g.Dot(P2), p3 = g.Dot(P3);
        for (var i = 0; i < 4; i++)
        {
            // De Casteljau's scheme with `to` in i of its three rounds.
            double u = i > 0 ? to : from, v = i > 1 ? to : from, w = i > 2 ? to : from;
            double a = p0 + u * (p1 - p0), b = p1 + u * (p2 - p1), c = p2 + u * (p3 - p2);
            (a, b) = (a + v * (b - a), b + v * (c - b));
            points[i] = a + w * (b - a);
        }
    }

    private static double Square(Vec3 v) => v.Dot(v);
}
