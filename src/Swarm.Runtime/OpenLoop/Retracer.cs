using Swarm.Dynamics;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <param name="States">One for each of the flight's spacecraft.</param>
internal sealed record Snapshot(double Time, RelativeFrame Frame, IReadOnlyList<InertialState> States)
{
    /// <summary>In RTN, as this plane measures it.</summary>
    public Vec3 Position(int spacecraft, SafetyPlane plane = default) =>
        plane.Coordinates(Frame.ToRtn(States[spacecraft]), Frame.Reference).Position;

    /// <summary>As files show them.</summary>
    public IntegrationConstants Constants(int spacecraft) => RectilinearConstants.Of(Frame, States[spacecraft]);
}

/// <summary>
/// Flies initial states and burns again, for figures and ephemerides. No verdict on safety rests on it.
/// </summary>
internal static class Retracer
{
    /// <param name="times">
    /// In order, from 0 on. Each gives the states before its impulses; listed a second time, those after them.
    /// </param>
    public static IEnumerable<Snapshot> Retrace(this Flight flight, IEnumerable<double> times)
    {
        var swarm = new Bodies(flight);
        var origin = flight.LatitudeOrigin ?? LatitudeOrigin.Suiting(flight.Reference);
        var previous = double.NaN;
        foreach (var time in times)
        {
            if (time == previous)
                swarm.Fire();
            swarm.AdvanceTo(previous = time);
            yield return new Snapshot(time, RelativeFrame.About(swarm.States[^1], origin), swarm.States[..^1]);
        }
    }

    /// <summary>The same spacecraft, had it lost control at the start of this arc.</summary>
    public static FlightLog Drifting(this FlightLog log, DriftArc arc) => log with
    {
        Burns = [.. log.Burns.Take(arc.Burns).Select(burn => burn.Time < arc.Start && arc.Start < burn.End
            ? new Burn(burn.Time, (arc.Start - burn.Time) / burn.Duration * burn.Rtn, arc.Start - burn.Time)
            : burn)],
        Tumbling = log.Tumbling is null ? null : log.Tumbling with
        {
            Spans =
            [
                .. log.Tumbling.Spans.Where(span => span.From < arc.Start)
                    .Select(span => span with { To = Math.Min(span.To, arc.Start) }),
                new(arc.Start, arc.Tumbles ? double.PositiveInfinity : arc.Start),
            ],
        },
    };

    /// <summary>The spacecraft, and last the reference.</summary>
    private sealed class Bodies(Flight flight)
    {
        private readonly Propagator _propagator = new(flight.Forces);
        private readonly Queue<Burn>[] _burns = [.. flight.Spacecraft.Select(log => new Queue<Burn>(log.Burns))];
        private readonly Vec3[] _thrust = new Vec3[flight.Spacecraft.Count + 1];

        private readonly Ballistics[] _ballistics = new Ballistics[flight.Spacecraft.Count + 1];

        private double _time;

        public InertialState[] States { get; } = [.. flight.Spacecraft.Select(log => log.Initial), flight.Reference];

        public void AdvanceTo(double time)
        {
            while (_time < time)
            {
                var next = Math.Min(time, Fire());
                _propagator.Advance(States, _ballistics, _time, next, _thrust);
                _time = next;
            }
        }

        /// <summary>Gives the impulses and sets the thrusts and areas, and tells when any next changes.</summary>
        public double Fire()
        {
            var next = flight.ReferenceTumbling?.NextChange(_time) ?? double.PositiveInfinity;
            _ballistics[^1] = flight.ReferenceBallisticsAt(_time);
            for (var i = 0; i < _burns.Length; i++)
            {
                _ballistics[i] = flight.Spacecraft[i].BallisticsAt(_time);
                next = Math.Min(next, flight.Spacecraft[i].Tumbling?.NextChange(_time) ?? next);
                while (_burns[i].TryPeek(out var over) && over.End <= _time)
                {
                    var impulse = _burns[i].Dequeue().Duration == 0 ? over.Rtn : Vec3.Zero;
                    var (position, velocity) = States[i];
                    States[i] = new(position, velocity + RtnFrame.Of(States[i]).ToInertial(impulse));
                }

                var isLeft = _burns[i].TryPeek(out var burn);
                var isOn = isLeft && burn.Time <= _time;
                _thrust[i] = isOn ? burn.Rtn / burn.Duration : default;
                if (isLeft)
                    next = Math.Min(next, isOn ? burn.End : burn.Time);
            }

            return next;
        }
    }
}
