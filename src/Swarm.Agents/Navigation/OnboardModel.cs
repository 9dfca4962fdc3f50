using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// The dynamics that a spacecraft carries, after Table 3 of Guffanti and D'Amico: gravity to 20×20, no Sun or Moon,
/// and a density that is wrong by 1000 %. What it leaves out becomes process noise.
/// </summary>
internal sealed class OnboardModel(Epoch epoch, ForceSettings scenario)
{
    /// <summary>The density first believed, as a multiple of NRLMSISE-00's.</summary>
    public const double DensityFactor = 11;

    private const int Degree = 20;

    /// <summary>μ/d³ of the Moon and the Sun together, in 1/s².</summary>
    private const double TidalGradient = 1.3e-13;

    /// <summary>K: the root mean square of EGM96's coefficients times l², over degrees 21 to 36.</summary>
    private const double Kaula = 7e-6;

    /// <summary>The part of gravity that stands for rounding and for the integrator's error.</summary>
    private const double Precision = 1e-9;

    public Propagator Propagator { get; } = new(new(epoch, scenario with
    {
        Degree = Math.Min(Degree, scenario.Degree),
        Order = Math.Min(Degree, scenario.Order),
        ThirdBody = false,
    }));

    /// <summary>
    /// The spectral densities, in m²/s³ on each axis, of what the model lacks: of the acceleration that a spacecraft
    /// and the reference share, and of the difference between two points this far apart.
    /// </summary>
    public (double Shared, double Differential) Noise(InertialState state, double separation)
    {
        var r = state.Position.Norm;
        var gravity = Earth.Mu / (r * r);
        var rate = Math.Max(Math.Sqrt(gravity / r), state.Velocity.Norm / r);

        // These change slowly, and act as noise that lasts about a radian of the orbit.
        var steady = Precision * gravity + (scenario.ThirdBody ? TidalGradient * r : 0);
        var shared = steady * steady / rate;
        var differential = 4 * shared;

        // Coefficients of degree l are about K/l² (Kaula's rule). They give 2K·g·(R/r)^l/√l, a third of its square on
        // each axis, spread over up to l cycles an orbit; its gradient is l/r times as much.
        var ratio = Math.Pow(Earth.Radius / r, 2);
        var square = scenario.Degree > Degree ? Math.Pow(2 * Kaula * gravity, 2) * Math.Pow(ratio, Degree) / 3 : 0;
        for (var l = Degree + 1; l <= scenario.Degree; l++)
        {
            square *= ratio;
            shared += square * Math.PI / (rate * l * l);
            differential += square * Math.PI / rate;
        }

        return (shared, differential * Math.Pow(separation / r, 2));
    }
}
