using Swarm.Dynamics;

namespace Swarm.Agents.Tests;

internal static class TestOrbits
{
    public static Epoch Epoch { get; } = Epoch.Parse("2024-01-01T00:00:00 GPS");

    public static InertialState Named(string name) => name switch
    {
        "sun-synchronous" => Of(6978.137, 0.001, 98),
        "low" => Of(6728.137, 0.002, 51.6),
        "eccentric" => Of(24641, 0.716, 7),
        "geostationary" => Of(42164, 0, 0),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    private static InertialState Of(double kilometres, double eccentricity, double degrees) =>
        new KeplerianElements(1000 * kilometres, eccentricity, double.DegreesToRadians(degrees), 5.7, 0.8, -0.6)
            .ToState();
}
