using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Judge;

/// <summary>Samples the arcs that no plan can change, nonlinearly and under the problem's forces.</summary>
internal sealed class EndArcs
{
    private readonly JudgeDynamics _dynamics;
    private readonly double[] _times;
    private readonly InertialState[] _reference;
    private readonly int _arrival;

    public EndArcs(PlanningProblem problem)
    {
        _dynamics = new(problem.Epoch, problem.Forces);
        var grid = BurnGrid.Times(problem.Reference, problem.End + problem.Safety.Horizon, Math.PI / 90);
        _times = [.. grid.Append(problem.End).Distinct().Order()];
        _arrival = Array.IndexOf(_times, problem.End);
        _reference = Fly(problem.Reference, 0);
    }

    public Vec3[] Initial(IntegrationConstants constants) => Arc(constants, 0);

    public Vec3[] Target(IntegrationConstants constants) => Arc(constants, _arrival);

    /// <summary>
    /// Whether two arcs, which end together, keep this distance along the chords between their samples.
    /// </summary>
    public static bool AreApart(Vec3[] a, Vec3[] b, double distance)
    {
        for (var i = 2; i <= Math.Min(a.Length, b.Length); i++)
        {
            var start = a[^i] - b[^i];
            if (ClosestPair.Nearest(start, a[^(i - 1)] - b[^(i - 1)]).Separation < distance)
                return false;
        }

        return true;
    }

    private Vec3[] Arc(IntegrationConstants constants, int first) =>
    [
        .. Fly(RelativeFrame.About(_reference[first]).ToInertial(constants), first)
            .Select((state, i) => state.Position - _reference[first + i].Position),
    ];

    private InertialState[] Fly(InertialState start, int first)
    {
        List<JudgedBody> body = [new(0, start, default)];
        var states = new InertialState[_times.Length - first];
        states[0] = start;
        for (var i = 1; i < states.Length; i++)
        {
            _dynamics.Advance(body, _times[first + i - 1], _times[first + i]);
            states[i] = body[0].State;
        }

        return states;
    }
}
