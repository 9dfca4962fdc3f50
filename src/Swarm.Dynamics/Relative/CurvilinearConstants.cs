namespace Swarm.Dynamics;

/// <summary>
/// The constants that the planner and the agents work in. They are the paper's linear map M_CW of the exact
/// differences of two orbits' elements, measured with the reference's plane as the equator. So they are Ψ⁻¹ of the
/// RTN state to first order, and yet name one orbit at any range: a spacecraft far along the same circle has c₂ alone.
/// </summary>
/// <remarks>M_CW is written in q = (e·sin ω, −e·cos ω), so that it holds at e = 0.</remarks>
internal static class CurvilinearConstants
{
    /// <summary>The constants of a spacecraft on any ellipse.</summary>
    public static IntegrationConstants Of(in RelativeFrame frame, InertialState state)
    {
        var turn = frame.ToOrbitPlane;
        var (origin, own) = (Elements(turn, frame.Reference), Elements(turn, state));
        var (a, (qx, qy, eta, f)) = (origin.SemiMajorAxis, Shape(origin));
        var longitude = a * Math.IEEERemainder(own.MeanLongitude - origin.MeanLongitude, Math.Tau);
        double ex = a * (own.Ex - origin.Ex), ey = a * (own.Ey - origin.Ey), across = qx * ex + qy * ey;
        double shift = (longitude + across / (1 + eta)) / eta, squared = eta * eta;
        return new(
            squared * (own.SemiMajorAxis - a),
            longitude / eta + f * across,
            ex + shift * qx,
            ey + shift * qy,
            2 * a * squared * (own.Hx - origin.Hx),
            2 * a * squared * (own.Hy - origin.Hy));
    }

    /// <summary>The exact inverse. The state is not finite if the constants stand for no ellipse.</summary>
    public static InertialState ToState(in RelativeFrame frame, IntegrationConstants c)
    {
        if (c == default)
            return frame.Reference;
        var turn = frame.ToOrbitPlane;
        var origin = Elements(turn, frame.Reference);
        var (a, (qx, qy, eta, f)) = (origin.SemiMajorAxis, Shape(origin));
        double squared = eta * eta, across = qx * c.C3 + qy * c.C4;
        var longitude = (c.C2 - f * eta * across) / squared;
        var shift = longitude + across / (1 + eta);
        var own = new EquinoctialElements(
            a + c.C1 / squared,
            origin.MeanLongitude + longitude / a,
            origin.Ex + (c.C3 - shift * qx) / a,
            origin.Ey + (c.C4 - shift * qy) / a,
            origin.Hx + c.C5 / (2 * a * squared),
            origin.Hy + c.C6 / (2 * a * squared));
        return own.ToState().Turned(turn.Transposed);
    }

    private static EquinoctialElements Elements(in Matrix3 turn, InertialState state) =>
        EquinoctialElements.From(state.Turned(turn));

    // F = (1/η − η²)/e², without the cancellation.
    private static (double Qx, double Qy, double Eta, double F) Shape(in EquinoctialElements orbit)
    {
        var eta = Math.Sqrt(1 - orbit.Ex * orbit.Ex - orbit.Ey * orbit.Ey);
        return (orbit.Ey, -orbit.Ex, eta, 1 / eta + eta / (1 + eta));
    }
}
