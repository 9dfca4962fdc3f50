using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>A spacecraft's belief at one instant: its motion about the reference, and the reference's state.</summary>
internal sealed record NavigationSolution(Estimate Estimate, InertialState Reference)
{
    /// <summary>One sigma of each constant.</summary>
    public IntegrationConstants Sigma => new(Of(0), Of(1), Of(2), Of(3), Of(4), Of(5));

    /// <summary>The chief is the origin, and certain of it.</summary>
    public static NavigationSolution OfChief(double time, InertialState state) =>
        new(new(time, default, 0, [.. new double[Estimate.Size * Estimate.Size]]), state);

    /// <summary>A deputy's belief as constants, whose covariance includes the doubt about their frame.</summary>
    public static NavigationSolution Of(Belief belief, LatitudeOrigin origin)
    {
        const int size = Estimate.Size, n = Slot.Count;
        var frame = RelativeFrame.About(belief.Reference, origin);
        var constants = frame.ToConstants(belief.Own);

        Span<double> jacobian = stackalloc double[6 * n];
        for (var j = 0; j < 6; j++)
        {
            // The constants are as good as linear over a metre and a millimetre a second.
            var step = j < 3 ? 1 : 1e-3;
            var own = Nudged(belief.Own, j, step);
            var byOffset = frame.ToConstants(own) - constants;
            var byBoth = RelativeFrame.About(Nudged(belief.Reference, j, step), origin).ToConstants(own) - constants;
            for (var i = 0; i < 6; i++)
            {
                jacobian[i * n + Slot.Relative + j] = byOffset[i] / step;
                jacobian[i * n + Slot.Own + j] = byBoth[i] / step;
            }
        }

        Span<double> product = stackalloc double[6 * n];
        Span<double> projected = stackalloc double[36];
        Span<double> covariance = stackalloc double[size * size];
        belief.Covariance.Project(jacobian, product, projected);
        for (var i = 0; i < 6; i++)
        {
            projected.Slice(i * 6, 6).CopyTo(covariance[(i * size)..]);
            covariance[i * size + 6] = covariance[6 * size + i] = product[i * n + Slot.Drag];
        }

        covariance[^1] = belief.Covariance[Slot.Drag, Slot.Drag];
        return new(new(belief.Time, constants, belief[Slot.Drag], [.. covariance]), belief.Reference);
    }

    private static InertialState Nudged(InertialState state, int component, double step)
    {
        var (x, y, z, vx, vy, vz) = step * IntegrationConstants.Unit(component);
        return new(state.Position + new Vec3(x, y, z), state.Velocity + new Vec3(vx, vy, vz));
    }

    private double Of(int index) => Math.Sqrt(Estimate.Covariance[index * (Estimate.Size + 1)]);
}
