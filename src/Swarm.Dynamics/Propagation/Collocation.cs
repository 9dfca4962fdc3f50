using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>Integrates one block of states at a time by Gauss-Legendre collocation. It lives on the stack.</summary>
/// <remarks>
/// Collocation is implicit: the accelerations at the nodes set the positions at which they are taken. Only the cheap,
/// dominant forces are iterated. Once they have placed the nodes to a metre or so, the dear perturbations are evaluated
/// there, once, and the iteration finishes with them held. A minute of low orbit costs three such evaluations.
/// </remarks>
internal ref struct Collocation(ForceModel forces)
{
    public StateBlock Block;

    private Nodes<Lanes3> _positions, _velocities, _accelerations, _perturbations;
    private Nodes<Surroundings> _surroundings;
    private (double Start, double Length, GaussRule Rule) _step;
    private int _firstIndex;

    /// <param name="first">The place of the block's first state in its batch.</param>
    public void Advance(int first, double from, double to)
    {
        _firstIndex = first;
        CheckAltitude(Block.Position, Lanes.AllBitsSet, from);
        Advance(from, to, Lanes.AllBitsSet);
    }

    // Halves the span until it is short enough. Lanes that disagree take their steps in turn, under a mask.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(double from, double to, Lanes waiting)
    {
        var nodes = StepControl.Nodes(forces, Block, from, to - from);
        while (Any(waiting))
        {
            var count = nodes[First(waiting)];
            var lanes = waiting & Equal(nodes, count);
            waiting &= ~lanes;
            if (count == StepControl.TooLong)
            {
                Advance(from, (from + to) / 2, lanes);
                Advance((from + to) / 2, to, lanes);
            }
            else
            {
                Prepare(from, to - from, GaussRule.Of((int)count));
                Step(lanes);
            }
        }
    }

    // Over a short span every block takes the same one step, and so they share its instants.
    private void Prepare(double start, double length, GaussRule rule)
    {
        if (_step == (start, length, rule))
            return;
        _step = (start, length, rule);
        for (var i = 0; i < rule.Count; i++)
            _surroundings[i] = forces.SurroundingsAt(start + rule.Nodes[i] * length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(Lanes lanes)
    {
        // Each pass shrinks the error by the squared radians of the step, over ten or more.
        var (count, thrusts) = (_step.Rule.Count, Any(Block.Thrusting));
        var passes = count <= 3 ? 2 : 3;
        Guess();
        Accelerate(thrusts);
        for (var pass = 1; pass < 2 * passes; pass++)
        {
            for (var i = 0; i < count; i++)
                _positions[i] = PositionAt(i);
            for (var i = 0; (thrusts || pass == passes) && i < count; i++)
                _velocities[i] = VelocityAt(i);
            if (pass == passes)
                Perturb(lanes);
            Accelerate(thrusts);
        }

        var position = PositionAt(count);
        CheckAltitude(position, lanes, _step.Start + _step.Length);
        Block.Velocity = VelocityAt(count).Where(lanes, Block.Velocity);
        Block.Position = position.Where(lanes, Block.Position);
    }

    // The f and g series of two-body motion, to the cube of time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Guess()
    {
        var inverseSquare = 1 / Block.Position.SquaredNorm();
        var pull = forces.Mu * inverseSquare * Sqrt(inverseSquare);
        var climb = Block.Position.Dot(Block.Velocity) * inverseSquare;
        for (var i = 0; i < _step.Rule.Count; i++)
        {
            var t = _step.Rule.Nodes[i] * _step.Length;
            var f = 1 - t * t / 2 * pull * (1 - t * climb);
            _positions[i] = (f * Block.Position).Plus(t - t * t * t / 6 * pull, Block.Velocity);
            _velocities[i] = Block.Velocity.Plus(-t * pull, Block.Position);
            _perturbations[i] = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accelerate(bool thrusts)
    {
        for (var i = 0; i < _step.Rule.Count; i++)
            _accelerations[i] = forces.Dominant(_surroundings[i].ToFixed.Z, _positions[i]) + _perturbations[i];
        for (var i = 0; thrusts && i < _step.Rule.Count; i++)
            _accelerations[i] = (_accelerations[i] + Thrust(i)).Where(Block.Thrusting, _accelerations[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Lanes3 Thrust(int node)
    {
        var momentum = _positions[node].Cross(_velocities[node]);
        var radial = 1 / _positions[node].Norm() * _positions[node];
        var normal = 1 / momentum.Norm() * momentum;
        var rtn = Block.ThrustRtn;
        return (rtn.X * radial).Plus(rtn.Y, normal.Cross(radial)).Plus(rtn.Z, normal);
    }

    // Each node is first moved by the kicks of those before it. Without that, the orbit's energy would drift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Perturb(Lanes lanes)
    {
        var (start, h, rule) = _step;
        for (var i = 0; i < rule.Count; i++)
        {
            var position = _positions[i];
            CheckAltitude(position, lanes, start + rule.Nodes[i] * h);
            if (!forces.IsPerturbed)
                continue;
            for (var j = 0; j < i; j++)
            {
                var (kick, coast) = (h * rule.Velocity[^1][j], h * (rule.Nodes[i] - rule.Nodes[j]));
                position = position.Plus(kick * coast, _perturbations[j]);
            }

            _perturbations[i] =
                forces.Perturbations(_surroundings[i], position, _velocities[i], Block.DragArea, Block.SolarArea);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 PositionAt(int node)
    {
        var drift = Weigh(_step.Rule.Position[node], _step.Length).Plus(_step.Rule.Nodes[node], Block.Velocity);
        return Block.Position.Plus(_step.Length, drift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 VelocityAt(int node) => Block.Velocity + Weigh(_step.Rule.Velocity[node], _step.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 Weigh(double[] weights, double scale)
    {
        Lanes3 sum = default;
        for (var j = 0; j < weights.Length; j++)
            sum = sum.Plus(scale * weights[j], _accelerations[j]);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void CheckAltitude(in Lanes3 position, Lanes lanes, double t)
    {
        var square = position.SquaredNorm();
        var ground = Earth.Radius * (1 - Earth.Flattening * position.Z * position.Z / square);
        var floor = ground + ReentryException.Altitude;
        if ((lanes & ~(square - floor * floor >= 0)) is var fallen && Any(fallen))
            throw new ReentryException(_firstIndex + First(fallen), t);
    }

    [InlineArray(GaussRule.MaxNodes)]
    private struct Nodes<T>
    {
        private T _first;
    }
}
