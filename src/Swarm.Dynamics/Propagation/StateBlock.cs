using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>As many spacecraft as there are lanes, laid out to be integrated together.</summary>
internal struct StateBlock
{
    public Lanes3 Position;
    public Lanes3 Velocity;
    public Lanes3 ThrustRtn;
    public Lanes DragArea;
    public Lanes SolarArea;

    /// <summary>The mask of those that thrust.</summary>
    public readonly Lanes Thrusting => ThrustRtn.SquaredNorm() > 0;

    /// <summary>Takes states from the given index on. Lanes that are left over repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int first, ReadOnlySpan<InertialState> states, ReadOnlySpan<Ballistics> ballistics,
        ReadOnlySpan<Vec3> thrustRtn)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var i = Math.Min(first + lane, states.Length - 1);
            var (state, thrust) = (states[i], thrustRtn.IsEmpty ? Vec3.Zero : thrustRtn[i]);
            Put(ref Position, lane, state.Position);
            Put(ref Velocity, lane, state.Velocity);
            Put(ref ThrustRtn, lane, thrust);
            Numbers(ref DragArea)[lane] = ballistics[i].Drag;
            Numbers(ref SolarArea)[lane] = ballistics[i].SolarPressure;
        }

        var size = Position.SquaredNorm() + Velocity.SquaredNorm() + ThrustRtn.SquaredNorm();
        if (~(size + Abs(DragArea + SolarArea) < 1e60) is var broken && Any(broken))
            throw new ArgumentException($"State {first + First(broken)} of the batch is not finite.", nameof(states));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Store(int first, Span<InertialState> states)
    {
        for (var lane = 0; lane < Math.Min(Lanes.Count, states.Length - first); lane++)
            states[first + lane] = new(Position[lane], Velocity[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ref Lanes3 vectors, int lane, Vec3 value)
    {
        var numbers = Numbers(ref vectors);
        (numbers[lane], numbers[Lanes.Count + lane], numbers[2 * Lanes.Count + lane]) = (value.X, value.Y, value.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Numbers<T>(ref T lanes)
        where T : struct => MemoryMarshal.Cast<T, double>(new Span<T>(ref lanes));
}
