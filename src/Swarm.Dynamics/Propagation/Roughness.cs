namespace Swarm.Dynamics;

/// <summary>
/// Finds the steps in which drag or sunlight changes too abruptly for a cubic to follow two unlike spacecraft, as at
/// the edge of the Earth's shadow or through a low perigee.
/// </summary>
internal sealed class Roughness
{
    private const double Tolerance = 2e-4;
    private const int MostHalvings = 10;

    private readonly ForceModel _forces;
    private readonly Ballistics _spread;

    /// <param name="bodies">The ballistics of all spacecraft. Only their differences count.</param>
    public Roughness(ForceModel forces, IReadOnlyList<Ballistics> bodies)
    {
        double Range(bool acts, Func<Ballistics, double> of) =>
            acts && bodies.Count > 0 ? bodies.Max(of) - bodies.Min(of) : 0;

        var settings = forces.Settings;
        _forces = forces;
        _spread = new(
            Range(settings.Drag, body => body.Drag),
            Range(settings.SolarPressure && settings.Eclipses, body => body.SolarPressure));
    }

    /// <summary>Halves a step from this state of the reference until it is smooth.</summary>
    /// <returns>Its end, and a bound in metres on what those forces then add to the error of a pair's cubic.</returns>
    public (double To, double Error) Shorten(InertialState reference, double from, double to)
    {
        var error = Error(reference, from, to - from);
        for (var halvings = 0; error > Tolerance && halvings < MostHalvings; halvings++)
        {
            to = (from + to) / 2;
            error = Error(reference, from, to - from);
        }

        return (to, error);
    }

    // A cubic follows an acceleration that is linear in time, and misses by at most h²/16 of what departs from that.
    private double Error(InertialState reference, double from, double h)
    {
        if (_spread == default || h == 0)
            return 0;

        var last = Lanes.Count - 1;
        Lanes3 positions = default, velocities = default;
        for (var lane = 0; lane <= last; lane++)
        {
            var (state, only) = (Kepler.Propagate(reference, h * lane / last), Lanes.Zero.With(lane, 1));
            (positions, velocities) = (positions.Plus(only, state.Position), velocities.Plus(only, state.Velocity));
        }

        var pull = _forces.OnSurfaces(_forces.SurroundingsAt(from + h / 2), positions, velocities, _spread);
        double departure = 0;
        for (var lane = 1; lane < last; lane++)
            departure = Math.Max(departure, (pull[lane] - pull[0] - (double)lane / last * (pull[last] - pull[0])).Norm);
        return h * h / 16 * departure;
    }
}
