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

    private readonly SlotCache<Knot> _knots;
    private readonly long _originKnot;
    private readonly double _originOffset;

    public Ephemeris(Epoch epoch, EarthOrientation orientation)
    {
        _knots = Shared.GetValue(orientation, static data => new(slots: 4096, index => Compute(index, data)));
        _originKnot = (long)((epoch - Epoch.J2000) / Interval);
        _originOffset = epoch - (Epoch.J2000 + _originKnot * Interval);
    }

    public Surroundings At(double t)
    {
        var intervals = (_originOffset + t) / Interval;
        var index = _originKnot + (long)Math.Floor(intervals);
        var (a, b, s) = (_knots[index], _knots[index + 1], intervals - Math.Floor(intervals));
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
