using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// The dynamics that a spacecraft carries, after Table 3 of Guffanti and D'Amico: gravity to 20×20, no Sun or Moon,
/// a density that is wrong by 1000 %, and fourth-order steps of a minute. What it leaves out becomes process noise.
/// </summary>
internal sealed class OnboardModel
{
    /// <summary>The density first believed, as a multiple of NRLMSISE-00's.</summary>
    public const double DensityFactor = 11;

    public const double LongestStep = 60;

    private const int Degree = 20;

    /// <summary>μ/d³ of the Moon and the Sun together, in 1/s².</summary>
    private const double TidalGradient = 1.3e-13;

    private readonly ForceSettings _scenario;
    private readonly ForceModel _gravity, _surface;

    public OnboardModel(Epoch epoch, ForceSettings scenario)
    {
        _scenario = scenario;
        var kept = scenario with { ThirdBody = false };
        _surface = new ForceModel(epoch, kept with { Degree = 0, Order = 0 });
        _gravity = new ForceModel(epoch, kept with
        {
            Degree = Math.Min(Degree, scenario.Degree),
            Order = Math.Min(Degree, scenario.Order),
            Drag = false,
            SolarPressure = false,
        });
    }

    /// <summary>One Runge-Kutta-Nyström step. Surface forces are small, and are taken once, halfway.</summary>
    public OrbitStep Step(double t, double h, InertialState start, Ballistics ballistics, Vec3 thrustRtn = default)
    {
        var (r, v) = start;
        var k1 = Acceleration(t, start, thrustRtn);
        var middle = new InertialState(r + h / 2 * v + h * h / 8 * k1, v + h / 2 * k1);
        var k2 = Acceleration(t + h / 2, middle, thrustRtn);
        var k3 = Acceleration(t + h, new(r + h * v + h * h / 2 * k2, v + h * k2), thrustRtn);

        var drag = _scenario.Drag ? _surface.DragPerUnitBallistic(t + h / 2, middle) : Vec3.Zero;
        var light = _surface.Acceleration(t + h / 2, middle, new(0, 1)) - _surface.Acceleration(t + h / 2, middle, default);
        var surface = ballistics.Drag * drag + ballistics.SolarPressure * light;
        var end = OrbitStep.Combine(start, h, k1 + surface, k2 + surface, k3 + surface);
        return new(h, start, middle, end, drag, light);
    }

    /// <summary>
    /// The spectral densities, in m²/s³ on each axis, of what the model lacks: of the acceleration that a spacecraft
    /// and the reference share, and of the difference between two points this far apart.
    /// </summary>
    public (double Shared, double Differential) Noise(InertialState state, double separation)
    {
        var r = state.Position.Norm;
        var gravity = Earth.Mu / (r * r);
        var rate = Math.Max(Math.Sqrt(gravity / r), state.Velocity.Norm / r);

        // The integrator's error is steady, and the tides nearly so: both act as noise that lasts about a radian.
        var steady = gravity * Math.Pow(rate * LongestStep, 4) / 200 + (_scenario.ThirdBody ? TidalGradient * r : 0);
        var shared = steady * steady / rate;
        var differential = 4 * shared;

        // By Kaula's rule, coefficients of degree l are 1e-5/l². They give 1e-5·g·(R/r)^l·2/√l, a third of its square
        // on each axis, spread over up to l cycles an orbit; its gradient is l/r times as much.
        var ratio = Math.Pow(Earth.Radius / r, 2);
        var square = _scenario.Degree > Degree ? Math.Pow(2e-5 * gravity, 2) * Math.Pow(ratio, Degree) / 3 : 0;
        for (var l = Degree + 1; l <= _scenario.Degree; l++)
        {
            square *= ratio;
            shared += square * Math.PI / (rate * l * l);
            differential += square * Math.PI / rate;
        }

        return (shared, differential * Math.Pow(separation / r, 2));
    }

    private Vec3 Acceleration(double t, InertialState state, Vec3 thrustRtn)
    {
        var gravity = _gravity.Acceleration(t, state, default);
        return thrustRtn == Vec3.Zero ? gravity : gravity + RtnFrame.Of(state).ToInertial(thrustRtn);
    }
}
