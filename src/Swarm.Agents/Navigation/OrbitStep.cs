using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>How the end of one short step along an orbit depends on its start.</summary>
internal readonly struct OrbitStep
{
    private readonly double _length;
    private readonly Gradient _start, _middle, _end;

    public OrbitStep(double length, InertialState start, InertialState end)
    {
        _length = length;
        Middle = Hermite.Interpolate(0, start, length, end, length / 2);
        (_start, _middle, _end) = (new(start.Position), new(Middle.Position), new(end.Position));
    }

    public InertialState Middle { get; }

    /// <summary>
    /// What small changes of position, velocity and acceleration make of the end state: one Runge-Kutta-Nyström step
    /// on δr″ = G δr + δa. J2 changes G by a thousandth, which a covariance does not feel.
    /// </summary>
    public InertialState Vary(Vec3 position, Vec3 velocity, Vec3 acceleration)
    {
        var h = _length;
        var k1 = _start.Times(position) + acceleration;
        var k2 = _middle.Times(position + h / 2 * velocity + h * h / 8 * k1) + acceleration;
        var k3 = _end.Times(position + h * velocity + h * h / 2 * k2) + acceleration;
        return new(position + h * velocity + h * h / 6 * (k1 + 2 * k2), velocity + h / 6 * (k1 + 4 * k2 + k3));
    }

    /// <summary>G = μ/r³ (3 r̂ r̂ᵀ − I).</summary>
    private readonly struct Gradient(Vec3 position)
    {
        private readonly Vec3 _radial = position.Unit;
        private readonly double _strength = Earth.Mu / (position.Dot(position) * position.Norm);

        public Vec3 Times(Vec3 offset) => _strength * (3 * _radial.Dot(offset) * _radial - offset);
    }
}
