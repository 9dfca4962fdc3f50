using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The covariance of an RTN position, in m².</summary>
internal readonly record struct PositionCovariance(double RR, double TT, double NN, double RT, double RN, double TN)
{
    public double Trace => RR + TT + NN;

    public static PositionCovariance operator +(in PositionCovariance a, in PositionCovariance b) =>
        new(a.RR + b.RR, a.TT + b.TT, a.NN + b.NN, a.RT + b.RT, a.RN + b.RN, a.TN + b.TN);

    public static PositionCovariance operator *(double s, in PositionCovariance a) =>
        new(s * a.RR, s * a.TT, s * a.NN, s * a.RT, s * a.RN, s * a.TN);

    /// <summary>v·vᵀ.</summary>
    public static PositionCovariance Of(Vec3 v) =>
        new(v.X * v.X, v.Y * v.Y, v.Z * v.Z, v.X * v.Y, v.X * v.Z, v.Y * v.Z);

    public PositionCovariance Project(SafetyPlane plane) => plane switch
    {
        SafetyPlane.RadialNormal => this with { TT = 0, RT = 0, TN = 0 },
        SafetyPlane.RadialTangential => this with { NN = 0, RN = 0, TN = 0 },
        _ => this,
    };

    /// <summary>gᵀCg.</summary>
    public double Along(Vec3 g) => Math.Max(
        0, g.X * (RR * g.X + 2 * (RT * g.Y + RN * g.Z)) + g.Y * (TT * g.Y + 2 * TN * g.Z) + NN * g.Z * g.Z);

    /// <summary>
    /// The unit vector g that makes gᵀd − q·√(gᵀCg) greatest, or nearly. Any g gives a plane that has the whole
    /// q-sigma ellipsoid about d on its far side; the best one gives the ellipsoid's distance from the origin.
    /// </summary>
    /// <param name="floor">Distances below this are of no interest.</param>
    public Vec3 SeparatingDirection(Vec3 d, double q, double floor)
    {
        var best = d == default ? new(1, 0, 0) : d.Unit;
        var reach = q * Math.Sqrt(Along(best));
        var distance = best.Dot(d) - reach;
        for (var iteration = 0; iteration < 3 && reach > 0 && d != default; iteration++)
        {
            // At the optimum g is along (I + μC)⁻¹d, with μ = q²/(reach·distance).
            var g = ShiftedSolve(q * q / (reach * Math.Max(distance, floor)), d).Unit;
            var nextReach = q * Math.Sqrt(Along(g));
            var gain = g.Dot(d) - nextReach - distance;
            if (!(gain > 0))
                break;
            (best, reach, distance) = (g, nextReach, distance + gain);
            if (gain < 0.01 * floor)
                break;
        }

        return best;
    }

    // A positive multiple of (I + μC)⁻¹d, by the adjugate.
    private Vec3 ShiftedSolve(double mu, Vec3 d)
    {
        Vec3 r = new(1 + mu * RR, mu * RT, mu * RN), t = new(r.Y, 1 + mu * TT, mu * TN), n = new(r.Z, t.Z, 1 + mu * NN);
        return new(t.Cross(n).Dot(d), n.Cross(r).Dot(d), r.Cross(t).Dot(d));
    }
}
