namespace Swarm.Dynamics.Tests;

/// <summary>The classical method: a slow second integrator that shares nothing with the first.</summary>
internal static class RungeKutta
{
    public static InertialState Advance(ForceModel forces, InertialState state, Ballistics ballistics, double duration,
        double step, Vec3 thrustRtn = default)
    {
        Vec3 Pull(double t, Vec3 r, Vec3 v) =>
            forces.Acceleration(t, new(r, v), ballistics) + RtnFrame.Of(new(r, v)).ToInertial(thrustRtn);

        var steps = (int)Math.Ceiling(duration / step);
        var h = duration / steps;
        for (var i = 0; i < steps; i++)
        {
            var (t, (r, v)) = (i * h, state);
            var a = Pull(t, r, v);
            var b = Pull(t + h / 2, r + h / 2 * v, v + h / 2 * a);
            var c = Pull(t + h / 2, r + h / 2 * v + h * h / 4 * a, v + h / 2 * b);
            var d = Pull(t + h, r + h * v + h * h / 2 * b, v + h * c);
            state = new(r + h * v + h * h / 6 * (a + b + c), v + h / 6 * (a + 2 * b + 2 * c + d));
        }

        return state;
    }
}
