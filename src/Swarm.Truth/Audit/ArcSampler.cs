using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>An arc's positions in the reference's RTN frame, from its start to the end of the audit.</summary>
internal sealed record ArcSamples(DriftArc Arc, IReadOnlyList<(double Time, Vec3 Rtn)> Points);

/// <summary>Flies chosen arcs again, for drawing. The audit itself keeps no samples.</summary>
internal static class ArcSampler
{
    /// <summary>Both arcs of the closest approaches, closest first, within a budget of points in all.</summary>
    /// <param name="spacing">Seconds between an arc's points; more if two arcs would not fit the budget.</param>
    public static IReadOnlyList<ArcSamples> SampleWorst(this AuditResult audit, int budget, double spacing)
    {
        spacing = Math.Max(spacing, audit.Until / Math.Max(1, budget / 2 - 3));
        var chosen = audit.Arcs.OrderBy(approach => approach.Separation)
            .SelectMany(approach => new[] { approach.Arc, approach.Other })
            .Distinct()
            .TakeWhile(arc => (budget -= 2 + (int)((audit.Until - arc.Start) / spacing)) >= 0);
        return audit.Sample([.. chosen], spacing);
    }

    /// <summary>These arcs, with points so many seconds apart and one at the end.</summary>
    public static IReadOnlyList<ArcSamples> Sample(this AuditResult audit, IReadOnlyList<DriftArc> arcs, double spacing)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(spacing);
        var ensemble = new Ensemble(audit.Flight, SafetyPlane.ThreeD, new());
        var logs = audit.Flight.Spacecraft.ToDictionary(log => log.Name);
        var tracers = arcs.Select(arc => new Tracer(arc, logs[arc.Spacecraft], ensemble)).ToList();

        Interval step;
        do
        {
            step = ensemble.NextStep(tracers.Aggregate(audit.Until, (next, tracer) => Math.Min(next, tracer.Fire())));
            ensemble.Advance(step);
            tracers.ForEach(tracer => tracer.Record(step, spacing));
        }
        while (step.From < audit.Until);

        return [.. tracers.Select(tracer => tracer.Samples)];
    }

    private sealed class Tracer(DriftArc arc, FlightLog log, Ensemble ensemble)
    {
        private readonly int _slot = ensemble.Add(log);
        private readonly Queue<Burn> _burns = new(log.Burns.Take(arc.Burns));
        private readonly List<(double Time, Vec3 Rtn)> _points = [];

        public ArcSamples Samples => new(arc, _points);

        /// <summary>Gives the thrust that is due, and tells when it next changes.</summary>
        public double Fire()
        {
            for (; _burns.TryPeek(out var burn); _burns.Dequeue())
            {
                if (burn.Time > ensemble.Time)
                    return burn.Time;

                var end = Math.Min(burn.End, arc.Start);
                if (burn.Duration == 0)
                {
                    ensemble.Kick(_slot, burn.Rtn);
                }
                else if (ensemble.Time < end)
                {
                    ensemble.ThrustForOneStep(_slot, burn.Rtn / burn.Duration);
                    return end;
                }
            }

            return double.PositiveInfinity;
        }

        /// <summary>The step of no length, which comes last, gives the point at the end.</summary>
        public void Record(Interval step, double spacing)
        {
            var curve = ensemble.CurveOf(_slot);
            for (double time; (time = arc.Start + _points.Count * spacing) < step.To;)
                _points.Add((time, curve.At((time - step.From) / step.Length)));
            if (step.Length == 0)
                _points.Add((step.To, curve.P3));
        }
    }
}
