namespace Swarm.Dynamics;

/// <summary>
/// The constants of Yamanaka and Ankersen's solution times the semi-major axis, in metres, with their J at zero at
/// the instant they describe. With x along track, y against the normal and z towards the Earth,
/// <code>
/// ρx = K₁ − (1 + ρ)(K₂cos ν − K₃sin ν) + 3ρ²J·K₄
/// ρz = ρ(K₂sin ν + K₃cos ν) + (2 − 3eρJ·sin ν)K₄
/// ρy = K₅sin ν + K₆cos ν
/// </code>
/// The maps are the paper's M_YA. They take ω from the caller because a circular orbit has no perigee of its own.
/// </summary>
internal readonly record struct YamanakaAnkersenConstants(
    double K1, double K2, double K3, double K4, double K5, double K6)
{
    public static YamanakaAnkersenConstants From(IntegrationConstants c, double argumentOfPerigee)
    {
        var (sin, cos) = Math.SinCos(argumentOfPerigee);
        return new(
            c.C2,
            cos * c.C4 - sin * c.C3,
            cos * c.C3 + sin * c.C4,
            -c.C1 / 2,
            -cos * c.C5 - sin * c.C6,
            cos * c.C6 - sin * c.C5);
    }

    public IntegrationConstants ToConstants(double argumentOfPerigee)
    {
        var (sin, cos) = Math.SinCos(argumentOfPerigee);
        return new(-2 * K4, K1, cos * K3 - sin * K2, cos * K2 + sin * K3, -cos * K5 - sin * K6, cos * K6 - sin * K5);
    }
}
