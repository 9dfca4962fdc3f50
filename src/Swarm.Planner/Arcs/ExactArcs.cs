using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Traces arcs with the general propagator, under the planner's forces.</summary>
internal static class ExactArcs
{
    /// <param name="burns">For each vehicle, its new burns in order of time.</param>
    public static ArcFan[] Trace(PlanningModel model, IReadOnlyList<IReadOnlyList<Burn>> burns)
    {
        // One vehicle has too few arcs to fill the propagator's lanes.
        ArcTracer[] tracers = [.. burns.Select((own, v) => ArcTracer.Start(model, v, own))];
        ArcTracer[][] groups = [.. tracers.Chunk(Propagator.BlockSize)];
        var flown = Spread.Map(groups.Length, g => Fly(model, groups[g])).SelectMany(group => group).ToArray();
        return Spread.Map(flown.Length, v => flown[v].Finish());
    }

    private static ArcTracer[] Fly(PlanningModel model, ArcTracer[] group)
    {
        var (track, shared) = (model.Track, model.Problem.ReferenceBallistics);
        var (states, areas, thrusts) = (new List<InertialState>(), new List<Ballistics>(), new List<Vec3>());
        for (var s = 0; s < track.Last; s++)
        {
            var started = Array.FindAll(group, tracer => tracer.Origin <= s);
            foreach (var tracer in started)
            {
                var (thrust, excess) = (tracer.Visit(s), tracer.Excess);
                var offsets = tracer.Offsets;
                for (var i = 0; i < offsets.Length; i++)
                {
                    states.Add(offsets[i].Plus(track.Frame(s).Reference));
                    areas.Add(new(shared.Drag + excess.Drag, shared.SolarPressure + excess.SolarPressure));
                    thrusts.Add(i == offsets.Length - 1 ? thrust : default);
                }
            }

            track.Propagator.Advance(
                CollectionsMarshal.AsSpan(states), CollectionsMarshal.AsSpan(areas), track.Time(s), track.Time(s + 1),
                CollectionsMarshal.AsSpan(thrusts));
            var next = 0;
            foreach (var tracer in started)
            {
                foreach (ref var offset in tracer.Offsets)
                    offset = states[next++].Minus(track.Frame(s + 1).Reference);
            }

            states.Clear();
            areas.Clear();
            thrusts.Clear();
        }

        return group;
    }
}
