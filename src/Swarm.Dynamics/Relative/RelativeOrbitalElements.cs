namespace Swarm.Dynamics;

/// <summary>
/// Quasi-nonsingular relative orbital elements times the reference's semi-major axis, in metres: δa,
/// δλ = δ(ω + M) + δΩ·cos i, the relative eccentricity vector, and the relative inclination vector (δi, δΩ·sin i).
/// </summary>
/// <remarks>
/// The maps are the paper's first-order M_CW, rewritten in q = (e·sin ω, −e·cos ω) so that they hold at e = 0. About
/// an equatorial reference both orbits count angles from one fixed direction, so the terms in cot i drop out.
/// </remarks>
internal readonly record struct RelativeOrbitalElements(
    double SemiMajorAxis,
    double MeanLongitude,
    double EccentricityX,
    double EccentricityY,
    double InclinationX,
    double InclinationY)
{
    public static RelativeOrbitalElements From(IntegrationConstants c, in RelativeFrame frame)
    {
        var (qx, qy, eta, f, cotangent) = Shape(frame);
        double squared = eta * eta, across = qx * c.C3 + qy * c.C4;
        var latitude = (c.C2 - cotangent * c.C6 - f * eta * across) / squared;
        var shift = latitude + across / (1 + eta);
        return new(
            c.C1 / squared,
            latitude + cotangent * c.C6 / squared,
            c.C3 - shift * qx,
            c.C4 - shift * qy,
            c.C5 / squared,
            c.C6 / squared);
    }

    public IntegrationConstants ToConstants(in RelativeFrame frame)
    {
        var (qx, qy, eta, f, cotangent) = Shape(frame);
        double squared = eta * eta, across = qx * EccentricityX + qy * EccentricityY;
        var latitude = MeanLongitude - cotangent * InclinationY;
        var shift = (latitude + across / (1 + eta)) / eta;
        return new(
            squared * SemiMajorAxis,
            latitude / eta + f * across + squared * cotangent * InclinationY,
            EccentricityX + shift * qx,
            EccentricityY + shift * qy,
            squared * InclinationX,
            squared * InclinationY);
    }

    // F = (1/η − η²)/e², without the cancellation.
    private static (double Qx, double Qy, double Eta, double F, double Cotangent) Shape(in RelativeFrame frame)
    {
        var (ex, ey) = frame.EccentricityVector;
        var eta = Math.Sqrt(1 - ex * ex - ey * ey);
        var normal = frame.Axes.Normal;
        var cotangent = frame.Origin == LatitudeOrigin.XAxis ? 0 : normal.Z / double.Hypot(normal.X, normal.Y);
        return (ey, -ex, eta, 1 / eta + eta / (1 + eta), cotangent);
    }
}
