namespace Swarm.Dynamics;

/// <summary>Moves states through time under a force model. Safe to share between threads.</summary>
internal sealed class Propagator(ForceModel forces)
{
    public ForceModel Forces { get; } = forces;

    public InertialState Advance(
        InertialState state, Ballistics ballistics, double from, double to, Vec3 thrustRtn = default)
    {
        Advance(new Span<InertialState>(ref state), [ballistics], from, to, [thrustRtn]);
        return state;
    }

    /// <summary>Advances each state in place, forwards or backwards. No state's result depends on another.</summary>
    /// <param name="thrustRtn">Empty, or for each state a constant acceleration in its own RTN frame.</param>
    public void Advance(Span<InertialState> states, ReadOnlySpan<Ballistics> ballistics, double from, double to,
        ReadOnlySpan<Vec3> thrustRtn = default)
    {
        var steps = (int)Math.Ceiling(Math.Abs(to - from) / 5);
        var h = (to - from) / steps;
        for (var i = 0; i < states.Length; i++)
        {
            var (surface, thrust) = (ballistics[i], thrustRtn.IsEmpty ? default : thrustRtn[i]);
            Vec3 Pull(double t, Vec3 r, Vec3 v) => Forces.Acceleration(t, new(r, v), surface)
                + (thrust == default ? default : RtnFrame.Of(new(r, v)).ToInertial(thrust));

            for (var step = 0; step < steps; step++)
            {
                var (t, (r, v)) = (from + step * h, states[i]);
                if (r.Norm < Earth.Radius + ReentryException.Altitude)
                    throw new ReentryException(i, t);
                var a = Pull(t, r, v);
                var b = Pull(t + h / 2, r + h / 2 * v, v + h / 2 * a);
                var c = Pull(t + h / 2, r + h / 2 * v + h * h / 4 * a, v + h / 2 * b);
                var d = Pull(t + h, r + h * v + h * h / 2 * b, v + h * c);
                states[i] = new(r + h * v + h * h / 6 * (a + b + c), v + h / 6 * (a + 2 * b + 2 * c + d));
            }
        }
    }
}
