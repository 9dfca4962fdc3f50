using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>One step of the on-board integrator, and how its end depends on its start and on the forces.</summary>
/// <param name="Length">Seconds.</param>
/// <param name="Middle">The state halfway, to second order.</param>
/// <param name="Drag">The acceleration halfway for a C_d·A/m of one, in NRLMSISE-00's unscaled atmosphere.</param>
/// <param name="SolarPressure">The acceleration halfway for a C_r·A/m of one.</param>
internal readonly record struct OrbitStep(
    double Length, InertialState Start, InertialState Middle, InertialState End, Vec3 Drag, Vec3 SolarPressure)
{
    private readonly Gradient _start = new(Start.Position), _middle = new(Middle.Position), _end = new(End.Position);

    /// <summary>
    /// What small changes of position, velocity and acceleration make of the end state: the same Runge-Kutta-Nyström
    /// step on δr″ = G δr + δa. J2 changes G by a thousandth, which a covariance does not feel.
    /// </summary>
    public InertialState Vary(Vec3 position, Vec3 velocity, Vec3 acceleration)
    {
        var h = Length;
        var k1 = _start.Times(position) + acceleration;
        var k2 = _middle.Times(position + h / 2 * velocity + h * h / 8 * k1) + acceleration;
        var k3 = _end.Times(position + h * velocity + h * h / 2 * k2) + acceleration;
        return Combine(new(position, velocity), h, k1, k2, k3);
    }

    /// <summary>The end of a fourth-order step whose accelerations at start, middle and end are these.</summary>
    public static InertialState Combine(InertialState start, double h, Vec3 k1, Vec3 k2, Vec3 k3) => new(
        start.Position + h * start.Velocity + h * h / 6 * (k1 + 2 * k2), start.Velocity + h / 6 * (k1 + 4 * k2 + k3));

    /// <summary>G = μ/r³ (3 r̂ r̂ᵀ − I).</summary>
    private readonly struct Gradient(Vec3 position)
    {
        private readonly Vec3 _radial = position.Unit;
        private readonly double _strength = Earth.Mu / (position.Dot(position) * position.Norm);

        public Vec3 Times(Vec3 offset) => _strength * (3 * _radial.Dot(offset) * _radial - offset);
    }
}
