namespace Swarm.Dynamics;

/// <summary>The cubic through two positions with their velocities.</summary>
/// <remarks>
/// On a circle of radius r swept through θ the error is at most r·θ⁴/384: 0.35 m over 60 s of low orbit. Neighbours
/// share that error, so that the separation of two spacecraft 1 km apart is good to 0.1 mm.
/// </remarks>
internal static class Hermite
{
    /// <summary>The state at time t, from the states at t0 and t1. It serves for relative states too.</summary>
    public static InertialState Interpolate(double t0, InertialState start, double t1, InertialState end, double t)
    {
        var h = t1 - t0;
        if (h == 0)
            return start;
        var s = (t - t0) / h;
        var mean = (end.Position - start.Position) / h;
        var quadratic = 3 * mean - 2 * start.Velocity - end.Velocity;
        var cubic = start.Velocity + end.Velocity - 2 * mean;
        return new(
            start.Position + h * s * (start.Velocity + s * (quadratic + s * cubic)),
            start.Velocity + s * (2 * quadratic + 3 * s * cubic));
    }
}
