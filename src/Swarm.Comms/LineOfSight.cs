using Swarm.Dynamics;

namespace Swarm.Comms;

/// <summary>The straight path between two antennas.</summary>
/// <param name="Length">Metres.</param>
/// <param name="LeastHeight">Of its lowest point, in metres above a sphere of the Earth's equatorial radius.</param>
internal readonly record struct LineOfSight(double Length, double LeastHeight)
{
    private const double SpeedOfLight = 299_792_458;

    /// <summary>A path that takes no time and that nothing blocks.</summary>
    public static LineOfSight Clear => new(0, double.PositiveInfinity);

    public double LightTime => Length / SpeedOfLight;

    public static LineOfSight Between(Vec3 from, Vec3 to)
    {
        var path = to - from;
        var squared = path.Dot(path);
        var lowest = squared > 0 ? Math.Clamp(-from.Dot(path) / squared, 0, 1) : 0;
        return new(Math.Sqrt(squared), (from + lowest * path).Norm - Earth.Radius);
    }
}
