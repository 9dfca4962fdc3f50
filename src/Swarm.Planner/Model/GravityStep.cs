using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// One step of Albrecht's sixth-order Runge-Kutta-Nyström method, under the point mass, J2 and thrust.
/// </summary>
internal readonly struct GravityStep(PlannerForces forces, double h)
{
    /// <param name="thrustRtn">A constant acceleration in the spacecraft's own RTN frame.</param>
    public InertialState Advance(in InertialState state, Vec3 thrustRtn)
    {
        var (r, v) = (state.Position, state.Velocity);
        var load = new Load(thrustRtn, thrustRtn != default, v);
        var k0 = Pull(0, r, default, load);
        var k1 = Pull(1, r + h / 4 * v + h * h / 32 * k0, k0, load);
        var k2 = Pull(2, r + h / 2 * v + h * h / 24 * (4 * k1 - k0), k1, load);
        var k3 = Pull(3, r + 3 * h / 4 * v + h * h / 32 * (3 * k0 + 4 * k1 + 2 * k2), (k1 + k2) / 2, load);
        var k4 = Pull(4, r + h * v + h * h / 14 * (6 * k1 - k2 + 2 * k3), k2, load);
        return new(
            r + h * v + h * h / 90 * (7 * k0 + 24 * k1 + 6 * k2 + 8 * k3),
            v + h / 90 * (7 * (k0 + k4) + 32 * (k1 + k3) + 12 * k2));
    }

    // The mean pull since the step began gives a rough velocity, which is enough to point the thrust.
    private Vec3 Pull(int quarters, Vec3 position, Vec3 meanPull, in Load load)
    {
        var pull = forces.Gravity(position);
        if (load.IsThrusting)
            pull += RtnFrame.Of(new(position, load.Velocity + h * quarters / 4 * meanPull)).ToInertial(load.Thrust);
        return pull;
    }

    private readonly record struct Load(Vec3 Thrust, bool IsThrusting, Vec3 Velocity);
}
