namespace Swarm.Dynamics;

/// <summary>Moves states through time under a force model. Safe to share between threads.</summary>
/// <remarks>
/// States go through the processor's vector lanes together, so one costs as much as <see cref="BlockSize"/>. Any span
/// up to a minute of low orbit costs about the same: sample no finer than that, and use <see cref="Hermite"/> between.
/// </remarks>
internal sealed class Propagator(ForceModel forces)
{
    public static int BlockSize => Lanes.Count;

    public ForceModel Forces { get; } = forces;

    /// <exception cref="ReentryException">The state falls out of orbit on the way.</exception>
    public InertialState Advance(
        InertialState state, Ballistics ballistics, double from, double to, Vec3 thrustRtn = default)
    {
        Advance(new Span<InertialState>(ref state), [ballistics], from, to, [thrustRtn]);
        return state;
    }

    /// <summary>Advances states in place, forwards or backwards. No bit of one depends on the others.</summary>
    /// <param name="thrustRtn">Empty, or for each state a constant acceleration in its own RTN frame.</param>
    /// <exception cref="ReentryException">A state falls out of orbit. Others may have been advanced.</exception>
    public void Advance(Span<InertialState> states, ReadOnlySpan<Ballistics> ballistics, double from, double to,
        ReadOnlySpan<Vec3> thrustRtn = default)
    {
        if (!double.IsFinite(to - from))
            throw new ArgumentOutOfRangeException(nameof(to), "The times must be finite.");
        if (from == to)
            return;

        var integrator = new Collocation(Forces);
        for (var first = 0; first < states.Length; first += BlockSize)
        {
            integrator.Block.Load(first, states, ballistics, thrustRtn);
            integrator.Advance(first, from, to);
            integrator.Block.Store(first, states);
        }
    }
}
