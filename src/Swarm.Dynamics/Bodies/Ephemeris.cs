using System.Runtime.CompilerServices;

namespace Swarm.Dynamics;

/// <summary>
/// The Earth's attitude, the Sun and the Moon over time. Their series cost some microseconds, so they are summed
/// every ten minutes and joined by straight lines, from which the Moon strays by 120 m.
/// </summary>
internal sealed class Ephemeris
{
    public const double Interval = 600;

    // Knots count from J2000, so the many force models of a swarm can share them.
    private static readonly ConditionalWeakTable<EarthOrientation, SlotCache<Knot>> Shared = [];

    private readonly SlotCache<Knot> knots;
    private readonly long originKnot;
    private readonly double originOffset;

    public Ephemeris(Epoch epoch, EarthOrientation orientation)
    {
        knots = Shared.GetValue(orientation, static data => new(slots: 4096, index => Compute(index, data)));
        originKnot = (long)((epoch - Epoch.J2000) / Interval);
        originOffset = epoch - (Epoch.J2000 + originKnot * Interval);
    }

    public Surroundings At(double t)
    {
        var intervals = (originOffset + t) / Interval;
        var index = originKnot + (long)Math.Floor(intervals);
        var (a, b, s) = (knots[index], knots[index + 1], intervals - Math.Floor(intervals));
        var earth = a.Earth.Towards(b.Earth, s);
        return new(earth.ToFixed, earth.Spin, a.Sun + s * (b.Sun - a.Sun), a.Moon + s * (b.Moon - a.Moon),
            EarthAttitude.Origin + earth.Ut1Days);
    }

    private static Knot Compute(long index, EarthOrientation orientation)
    {
        var instant = Epoch.J2000 + index * Interval;
        var moon = Moon.Position(instant.Centuries);
        return new(EarthAttitude.At(instant, orientation), Sun.Position(instant.Centuries, moon), moon);
    }

    private sealed record Knot(EarthAttitude Earth, Vec3 Sun, Vec3 Moon);
}
