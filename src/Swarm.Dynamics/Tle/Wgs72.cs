namespace Swarm.Dynamics;

/// <summary>The Earth that element sets are fitted with. SGP4 counts in its radii and in minutes.</summary>
internal static class Wgs72
{
    public const double Radius = 6378135, J2 = 0.001082616, J3 = -0.00000253881, J4 = -0.00000165597;

    /// <summary>√μ.</summary>
    public static readonly double RootMu = 60 * Math.Sqrt(3.986008e14 / (Radius * Radius * Radius));

    public static double SemiMajorAxis(double meanMotion) => Math.Pow(RootMu / meanMotion, 2.0 / 3);
}
