using Swarm.Dynamics;

namespace Swarm.Truth.Tests;

/// <summary>Two-body arcs by Kepler's equation and dense sampling, with none of the audit's machinery.</summary>
internal sealed class BruteForce(Flight flight, SafetyPlane plane)
{
    /// <summary>The state in which an arc starts. Continuous thrust is a train of impulses a second apart.</summary>
    private InertialState StartOf(DriftArc arc)
    {
        var log = flight.Spacecraft.Single(one => one.Name == arc.Spacecraft);
        var (state, time) = (log.Initial, 0.0);
        foreach (var burn in log.Burns.Take(arc.Burns))
        {
            var length = Math.Min(burn.End, arc.Start) - burn.Time;
            var pulses = 1 + (int)length;
            var pulse = (burn.Duration == 0 ? 1 : length / burn.Duration) / pulses * burn.Rtn;
            for (var k = 0; k < pulses; k++)
            {
                var next = burn.Time + (k + 0.5) * length / pulses;
                (state, time) = (Kepler.Propagate(state, next - time), next);
                state = state with { Velocity = state.Velocity + RtnFrame.Of(state).ToInertial(pulse) };
            }
        }

        return Kepler.Propagate(state, arc.Start - time);
    }

    public double Separation(ArcApproach approach) =>
        (Path(approach.Arc)(approach.Time) - Path(approach.Other)(approach.Time)).Norm;

    /// <summary>For each arc, the least sampled distance from any arc of another spacecraft.</summary>
    public Dictionary<DriftArc, double> Least(IReadOnlyList<DriftArc> arcs, double until, int samples)
    {
        var paths = arcs.Select(Path).ToList();
        var least = arcs.Select(_ => double.PositiveInfinity).ToArray();
        var times = Enumerable.Range(0, samples + 1).Select(k => until * k / samples).Concat(arcs.Select(a => a.Start));
        foreach (var time in times)
        {
            var begun = Enumerable.Range(0, arcs.Count).Where(i => arcs[i].Start <= time)
                .Select(i => (Index: i, arcs[i].Spacecraft, Position: paths[i](time))).ToList();
            foreach (var a in begun)
            {
                foreach (var b in begun)
                {
                    if (a.Spacecraft != b.Spacecraft)
                        least[a.Index] = Math.Min(least[a.Index], (a.Position - b.Position).Norm);
                }
            }
        }

        return arcs.Zip(least).ToDictionary();
    }

    private Func<double, Vec3> Path(DriftArc arc)
    {
        var start = StartOf(arc);
        return time =>
        {
            var reference = Kepler.Propagate(flight.Reference, time);
            return InPlane(plane, reference, Kepler.Propagate(start, time - arc.Start));
        };
    }

    public static Vec3 InPlane(SafetyPlane plane, InertialState reference, InertialState state)
    {
        var (x, y, z) = RtnFrame.Of(reference).FromInertial(state.Position);
        var outward = plane == SafetyPlane.RadialNormal ? double.Hypot(x, y) : x;
        return plane.Project(new(outward - reference.Position.Norm, y, z));
    }
}
