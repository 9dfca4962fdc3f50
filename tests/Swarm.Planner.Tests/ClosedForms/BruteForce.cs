using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

internal static class BruteForce
{
    /// <summary>The least separation over one orbit's samples of the paper's Ψ, written out as it is printed.</summary>
    public static double LeastSeparation(IntegrationConstants c, double e, double perigee, SafetyPlane plane)
    {
        const int Samples = 1440;
        var least = double.PositiveInfinity;
        for (var i = 0; i <= Samples; i++)
        {
            var anomaly = Math.Tau * i / Samples;
            var (sin, cos) = Math.SinCos(perigee + anomaly);
            var rho = 1 + e * Math.Cos(anomaly);
            var drift = c.C1 == 0 ? 0 : -1.5 * Anomaly.MeanFromTrue(anomaly, e) / Math.Pow(1 - e * e, 1.5);
            var position = new Vec3(
                (1 / rho + drift * e * Math.Sin(anomaly)) * c.C1 - cos * c.C3 - sin * c.C4,
                drift * rho * c.C1 + c.C2 / rho + (1 / rho + 1) * (sin * c.C3 - cos * c.C4),
                (sin * c.C5 - cos * c.C6) / rho);
            least = Math.Min(least, plane.Project(position).Norm);
        }

        return least;
    }
}
