using Swarm.Dynamics;

namespace Swarm.Truth.Tests;

/// <summary>Small swarms for the tests: spacecraft s0, s1, … about a virtual reference.</summary>
internal static class Worlds
{
    public static KeplerianElements Low { get; } = new(6978137, 0.001, 1.71, 5.76, 0.79, 0.02);

    public static KeplerianElements Eccentric { get; } = new(24641e3, 0.716, 0.12, 6.1, 2.36, 3.68);

    public static TruthSetup Setup(params IntegrationConstants[] initial) => new()
    {
        Epoch = Epoch.Parse("2024-01-01T00:00:00 GPS"),
        Forces = ForceSettings.TwoBody,
        Reference = Low.ToState(),
        Spacecraft = [.. initial.Select((constants, i) => new TruthSpacecraft($"s{i}", new(), constants))],
        Seed = 1,
    };

    public static TruthSetup With(this TruthSetup setup, Bus bus) =>
        setup with { Spacecraft = [.. setup.Spacecraft.Select(one => one with { Bus = bus })] };

    public static TruthWorld World(this TruthSetup setup, params Fault[] faults) => new(setup, new(faults));

    /// <summary>A circle of this radius in the RN plane.</summary>
    public static IntegrationConstants Ring(double radius, double phase)
    {
        var (sin, cos) = Math.SinCos(phase);
        return radius * new IntegrationConstants(0, 0, cos, sin, cos, sin);
    }
}
