namespace Swarm.Dynamics;

/// <summary>
/// Quasi-nonsingular relative orbital elements times the reference's semi-major axis, in metres: δa,
/// δλ = δ(ω + M) + δΩ·cos i, the relative eccentricity vector, and the relative inclination vector (δi, δΩ·sin i).
/// They are exact differences of osculating elements, both ways.
/// </summary>
/// <remarks>
/// Where λ counts from the x axis there is no node to count from. Both orbits' equinoctial elements are then taken in
/// the reference's plane, and the inclination vector is twice their (Hx, Hy).
/// </remarks>
internal readonly record struct RelativeOrbitalElements(
    double SemiMajorAxis,
    double MeanLongitude,
    double EccentricityX,
    double EccentricityY,
    double InclinationX,
    double InclinationY)
{
    public static RelativeOrbitalElements Of(in RelativeFrame frame, InertialState state)
    {
        var (turn, inclination) = Equator(frame);
        var origin = Elements(frame.Reference.Turned(turn), inclination);
        var own = Elements(state.Turned(turn), inclination);
        var (a, (sin, cos)) = (origin.SemiMajorAxis, Weights(inclination));
        var node = own.Hy - origin.Hy;
        return new(
            own.SemiMajorAxis - a,
            a * Math.IEEERemainder(own.MeanLongitude - origin.MeanLongitude + node * cos, Math.Tau),
            a * (own.Ex - origin.Ex),
            a * (own.Ey - origin.Ey),
            a * (own.Hx - origin.Hx),
            a * node * sin);
    }

    /// <summary>The state is not finite if the elements stand for no ellipse.</summary>
    public InertialState ToState(in RelativeFrame frame)
    {
        var (turn, inclination) = Equator(frame);
        var origin = Elements(frame.Reference.Turned(turn), inclination);
        var (a, (sin, cos)) = (origin.SemiMajorAxis, Weights(inclination));
        double tilt = origin.Hx + InclinationX / a, node = InclinationY / (a * sin);
        var own = new EquinoctialElements(
            a + SemiMajorAxis,
            origin.MeanLongitude + MeanLongitude / a - node * cos,
            origin.Ex + EccentricityX / a,
            origin.Ey + EccentricityY / a,
            0,
            0);
        var state = inclination is null
            ? (own with { Hx = tilt / 2, Hy = (origin.Hy + node) / 2 }).ToState()
            : own.ToState().Turned(ToNodal(tilt, origin.Hy + node).Transposed);
        return state.Turned(turn.Transposed);
    }

    // Axes in which the reference has its node on x, and its inclination in them. Null where there is no node.
    private static (Matrix3 Turn, double? Inclination) Equator(in RelativeFrame frame)
    {
        var normal = frame.Axes.Normal;
        var inclination = frame.Origin.Direction is null
            ? Math.Atan2(double.Hypot(normal.X, normal.Y), normal.Z)
            : frame.Origin.Inclination;
        return (Matrix3.AboutX(-inclination ?? 0) * frame.ToOrbitPlane, inclination);
    }

    private static (double Sin, double Cos) Weights(double? inclination) =>
        inclination is { } angle ? Math.SinCos(angle) : (1, 0);

    // The in-plane elements, with the orbit's tilt in the last two places: (i, Ω), or without a node 2·(Hx, Hy).
    private static EquinoctialElements Elements(InertialState state, double? referenceInclination)
    {
        if (referenceInclination is null)
        {
            var level = EquinoctialElements.From(state);
            return level with { Hx = 2 * level.Hx, Hy = 2 * level.Hy };
        }

        var normal = RtnFrame.Of(state).Normal;
        double tilt = Math.Atan2(double.Hypot(normal.X, normal.Y), normal.Z), node = Math.Atan2(normal.X, -normal.Y);
        return EquinoctialElements.From(state.Turned(ToNodal(tilt, node))) with { Hx = tilt, Hy = node };
    }

    private static Matrix3 ToNodal(double inclination, double node) =>
        Matrix3.AboutX(inclination) * Matrix3.AboutZ(node);
}
