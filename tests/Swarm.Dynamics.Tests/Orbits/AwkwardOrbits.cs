namespace Swarm.Dynamics.Tests;

internal static class AwkwardOrbits
{
    /// <summary>Circular to e = 0.9; equatorial, polar and retrograde; with angles at and about their wrap.</summary>
    public static IReadOnlyList<KeplerianElements> All { get; } =
    [
        .. from e in new[] { 0, 1e-9, 0.01, 0.716, 0.9 }
        from inclination in new[] { 0, 1e-9, 0.12, Math.PI / 2, 1.7, Math.PI }
        from angles in new[] { (0, 0, 0), (-0.2, 2.4, 3.7), (Math.Tau, Math.PI, Math.PI), (4, 6, -1e-12) }
        select new KeplerianElements(7e6 / (1 - e), e, inclination, angles.Item1, angles.Item2, angles.Item3),
    ];
}
