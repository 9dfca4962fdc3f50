namespace Swarm.Dynamics;

/// <summary>Constants of the central body, in SI units.</summary>
internal static class Earth
{
    /// <summary>The gravitational parameter of EGM96, GGM01S and JGM-3.</summary>
    public const double Mu = 3.986004415e14;

    /// <summary>The equatorial radius of WGS84.</summary>
    public const double Radius = 6378137;

    /// <summary>The flattening of WGS84.</summary>
    public const double Flattening = 1 / 298.257223563;

    /// <summary>Radians a second, against the stars.</summary>
    public const double RotationRate = 7.292115146706979e-5;
}
