namespace Swarm.Dynamics;

/// <summary>
/// The Earth's attitude, the Sun and the Moon over time. Their series cost some microseconds, so they are summed
/// every ten minutes and joined by straight lines, from which the Moon strays by 120 m.
/// </summary>
internal sealed class Ephemeris
{
    public const double Interval = 600;

    private readonly Epoch epoch;
    private readonly EarthOrientation orientation;
    private readonly SlotCache<Knot> knots;

    public Ephemeris(Epoch epoch, EarthOrientation orientation)
    {
        (this.epoch, this.orientation) = (epoch, orientation);
        knots = new(slots: 1024, Compute);
    }

    public Surroundings At(double t)
    {
        var index = (long)Math.Floor(t / Interval);
        var (a, b, s) = (knots[index], knots[index + 1], t / Interval - index);
        var earth = a.Earth.Towards(b.Earth, s);
        return new(earth.ToFixed, earth.Spin, a.Sun + s * (b.Sun - a.Sun), a.Moon + s * (b.Moon - a.Moon),
            EarthAttitude.Origin + earth.Ut1Days);
    }

    private Knot Compute(long index)
    {
        var instant = epoch + index * Interval;
        var moon = Moon.Position(instant.Centuries);
        return new(EarthAttitude.At(instant, orientation), Sun.Position(instant.Centuries, moon), moon);
    }

    private sealed record Knot(EarthAttitude Earth, Vec3 Sun, Vec3 Moon);
}
