namespace Swarm.Dynamics;

/// <summary>
/// The direction from which the argument of latitude λ counts. No choice is continuous over all orbits, so a scenario
/// keeps the one that suits its initial reference: a change would turn (c₃, c₄) and (c₅, c₆) in mid-flight.
/// </summary>
/// <param name="Direction">Fixed in GCRF, and projected on the orbit's plane. Null for the osculating node.</param>
/// <param name="Inclination">With a fixed direction that was a node: the orbit's inclination at that time.</param>
internal readonly record struct LatitudeOrigin(Vec3? Direction, double? Inclination)
{
    /// <summary>Within this angle of the equator, any perturbation swings the node.</summary>
    private const double Equatorial = 0.075 * Math.PI / 180;

    // The Sun and the Moon tilt a high orbit by up to 1° a year, which turns its node by that over sin i.
    private const double HighOrbit = 25_000e3, LowInclination = 10 * Math.PI / 180;

    public static LatitudeOrigin AscendingNode => default;

    public static LatitudeOrigin XAxis => new(new(1, 0, 0), null);

    /// <summary>Where this orbit's node is now, held still.</summary>
    public static LatitudeOrigin HeldNode(InertialState reference)
    {
        var orbit = KeplerianElements.From(reference);
        return new(new(Math.Cos(orbit.Raan), Math.Sin(orbit.Raan), 0), orbit.Inclination);
    }

    /// <summary>Whether the orbit is too near the equator for its node to mean much.</summary>
    public static bool IsEquatorial(InertialState reference) => SinInclination(reference) < Equatorial;

    public static LatitudeOrigin Suiting(InertialState reference) =>
        IsEquatorial(reference) ? XAxis
        : SinInclination(reference) < Math.Sin(LowInclination) && Kepler.SemiMajorAxis(reference) > HighOrbit
            ? HeldNode(reference)
            : AscendingNode;

    private static double SinInclination(InertialState state)
    {
        var normal = RtnFrame.Of(state).Normal;
        return double.Hypot(normal.X, normal.Y);
    }
}
