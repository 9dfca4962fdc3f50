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

    private Nodes<Lanes3> positions, velocities, accelerations, perturbations;
    private Nodes<Surroundings> surroundings;
    private (double Start, double Length, GaussRule Rule) step;
    private int firstIndex;

    /// <param name="first">The place of the block's first state in its batch.</param>
    public void Advance(int first, double from, double to)
    {
        firstIndex = first;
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
        if (step == (start, length, rule))
            return;
        step = (start, length, rule);
        for (var i = 0; i < rule.Count; i++)
            surroundings[i] = forces.SurroundingsAt(start + rule.Nodes[i] * length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(Lanes lanes)
    {
        // Each pass shrinks the error by the squared radians of the step, over ten or more.
        var (count, thrusts) = (step.Rule.Count, Any(Block.Thrusting));
        var passes = count <= 3 ? 2 : 3;
        Guess();
        Accelerate(thrusts);
        for (var pass = 1; pass < 2 * passes; pass++)
        {
            for (var i = 0; i < count; i++)
                positions[i] = PositionAt(i);
            for (var i = 0; (thrusts || pass == passes) && i < count; i++)
                velocities[i] = VelocityAt(i);
            if (pass == passes)
                Perturb(lanes);
            Accelerate(thrusts);
        }

        var position = PositionAt(count);
        CheckAltitude(position, lanes, step.Start + step.Length);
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
        for (var i = 0; i < step.Rule.Count; i++)
        {
            var t = step.Rule.Nodes[i] * step.Length;
            var f = 1 - t * t / 2 * pull * (1 - t * climb);
            positions[i] = (f * Block.Position).Plus(t - t * t * t / 6 * pull, Block.Velocity);
            velocities[i] = Block.Velocity.Plus(-t * pull, Block.Position);
            perturbations[i] = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accelerate(bool thrusts)
    {
        for (var i = 0; i < step.Rule.Count; i++)
            accelerations[i] = forces.Dominant(surroundings[i].ToFixed.Z, positions[i]) + perturbations[i];
        for (var i = 0; thrusts && i < step.Rule.Count; i++)
            accelerations[i] = (accelerations[i] + Thrust(i)).Where(Block.Thrusting, accelerations[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Lanes3 Thrust(int node)
    {
        var momentum = positions[node].Cross(velocities[node]);
        var radial = 1 / positions[node].Norm() * positions[node];
        var normal = 1 / momentum.Norm() * momentum;
        var rtn = Block.ThrustRtn;
        return (rtn.X * radial).Plus(rtn.Y, normal.Cross(radial)).Plus(rtn.Z, normal);
    }

    // Each node is first moved by the kicks of those before it. Without that, the orbit's energy would drift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Perturb(Lanes lanes)
    {
        var (start, h, rule) = step;
        for (var i = 0; i < rule.Count; i++)
        {
            var position = positions[i];
            CheckAltitude(position, lanes, start + rule.Nodes[i] * h);
            if (!forces.IsPerturbed)
                continue;
            for (var j = 0; j < i; j++)
            {
                var (kick, coast) = (h * rule.Velocity[^1][j], h * (rule.Nodes[i] - rule.Nodes[j]));
                position = position.Plus(kick * coast, perturbations[j]);
            }

            perturbations[i] =
                forces.Perturbations(surroundings[i], position, velocities[i], Block.DragArea, Block.SolarArea);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 PositionAt(int node)
    {
        var drift = Weigh(step.Rule.Position[node], step.Length).Plus(step.Rule.Nodes[node], Block.Velocity);
        return Block.Position.Plus(step.Length, drift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 VelocityAt(int node) => Block.Velocity + Weigh(step.Rule.Velocity[node], step.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lanes3 Weigh(double[] weights, double scale)
    {
        Lanes3 sum = default;
        for (var j = 0; j < weights.Length; j++)
            sum = sum.Plus(scale * weights[j], accelerations[j]);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void CheckAltitude(in Lanes3 position, Lanes lanes, double t)
    {
        var square = position.SquaredNorm();
        var ground = Earth.Radius * (1 - Earth.Flattening * position.Z * position.Z / square);
        var floor = ground + ReentryException.Altitude;
        if ((lanes & ~(square - floor * floor >= 0)) is var fallen && Any(fallen))
            throw new ReentryException(firstIndex + First(fallen), t);
    }

    [InlineArray(GaussRule.MaxNodes)]
    private struct Nodes<T>
    {
        private T first;
    }
}
