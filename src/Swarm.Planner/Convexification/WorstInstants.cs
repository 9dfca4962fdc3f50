using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>A place where two arcs come near to breaking a separation constraint, or break it.</summary>
/// <param name="Interval">Or <see cref="ClosedFormConstraint.Timeless"/>.</param>
internal readonly record struct Encounter(Arc First, Arc Second, int Interval, Moment Moment, double Margin);

/// <summary>
/// The optimiser's search for t*: the moments at which the separation of two arcs, less ε + β, has a local minimum.
/// It is quick and proves nothing; that is left to the certificate.
/// </summary>
internal sealed class WorstInstants(PlanningModel model)
{
    private readonly float[] _gaps = new float[model.Track.Last + 16];

    /// <summary>How many intervals of pairs of arcs have been looked into.</summary>
    public long Intervals { get; private set; }

    /// <summary>Lists the encounters of one vehicle's arcs with another's whose margin is below the reach.</summary>
    /// <param name="found">Null to stop at the first.</param>
    /// <returns>Whether there is one.</returns>
    public bool Find(ArcFan first, ArcFan second, double reach, List<Encounter>? found)
    {
        var any = model.Safety.Method == SafetyMethod.ClosedForm
            && ClosedFormConstraint.Find(model, first, second, reach, found);
        var limit = model.Clearance + reach;
        if ((any && found is null) || Tube.Gap(first.Envelope, second.Envelope) >= limit)
            return any;
        foreach (var a in first.Arcs)
        {
            if (Tube.Gap(a.Tube, second.Envelope) >= limit)
                continue;
            foreach (var b in second.Arcs)
            {
                if ((a.IsFixed && b.IsFixed) || Tube.Gap(a.Tube, b.Tube, _gaps) >= limit)
                    continue;
                any |= Walk(a, b, reach, found);
                if (any && found is null)
                    return true;
            }
        }

        return any;
    }

    private bool Walk(Arc a, Arc b, double reach, List<Encounter>? found)
    {
        var everySample = model.Safety.Method == SafetyMethod.EverySample;
        var (before, falling, any) = (new Encounter(a, b, 0, default, double.PositiveInfinity), true, false);
        var until = Math.Min(a.Until, b.Until);
        for (var s = Math.Max(a.From, b.From); s <= until; s++)
        {
            var now = before with { Interval = s, Margin = double.PositiveInfinity };
            if (s < until && _gaps[s] < model.Clearance + reach)
            {
                Intervals++;
                var pair = new ArcPair(model, a, b, s);
                var (moment, margin) = Least(pair, reach);
                if (margin < reach && found is null)
                    return true;
                now = now with { Moment = moment, Margin = margin };
                if (everySample && Probe(pair, 0) is var (atSample, sampled) && sampled < reach)
                    found!.Add(now with { Moment = atSample, Margin = sampled });
            }

            if (falling && before.Margin < reach && now.Margin >= before.Margin)
            {
                found!.Add(before);
                any = true;
            }

            (falling, before) = (now.Margin < before.Margin, now);
        }

        return any;
    }

    // Three probes, then parabolas through the best point and its neighbours.
    private static (Moment Moment, double Margin) Least(in ArcPair pair, double reach)
    {
        // A close pass is a sharp V, which probes would straddle: the chord tells where it is.
        var chord = pair.Path.P3 - pair.Path.P0;
        var nearest = chord == default ? 0.5 : Math.Clamp(-pair.Path.P0.Dot(chord) / chord.Dot(chord), 0, 1);
        var inside = nearest is > 0.02 and < 0.98 ? nearest : 0.5;
        var (low, middle, high) = (Probe(pair, 0), Probe(pair, inside), Probe(pair, 1));
        var best = Lower(middle, Lower(low, high));
        for (var step = 0; step < 8; step++)
        {
            double x0 = low.Moment.Share, x1 = middle.Moment.Share, x2 = high.Moment.Share;
            double left = (middle.Margin - low.Margin) / (x1 - x0), right = (high.Margin - middle.Margin) / (x2 - x1);

            // A convex function lies above both chords beyond their ends.
            var floor = Math.Min(middle.Margin + left * (x2 - x1), middle.Margin - right * (x1 - x0));
            if (right <= left || floor > Math.Min(reach, best.Margin - 1e-3))
                break;
            var vertex = (x0 + x1) / 2 - left * (x2 - x0) / (2 * (right - left));
            if (vertex < x0 - (x2 - x0) || vertex > x2 + (x2 - x0))
                break;
            var x = Math.Clamp(vertex, x0 + 0.1 * (x1 - x0), x2 - 0.1 * (x2 - x1));
            if (Math.Abs(x - x1) < 0.05 * (x2 - x0))
                x = x1 - x0 > x2 - x1 ? x1 - 0.1 * (x1 - x0) : x1 + 0.1 * (x2 - x1);
            var next = Probe(pair, x);
            best = Lower(best, next);
            var (early, late) = x < x1 ? (next, middle) : (middle, next);
            (low, middle, high) = early.Margin < late.Margin ? (low, early, late) : (early, late, high);
        }

        return best;
    }

    private static (Moment Moment, double Margin) Lower((Moment, double Margin) a, (Moment, double Margin) b) =>
        a.Margin <= b.Margin ? a : b;

    // With the cuts of thrust that bring the arcs nearest at this time.
    private static (Moment Moment, double Margin) Probe(in ArcPair pair, double share)
    {
        (Moment Moment, double Margin) whole = (new(share), pair.At(new(share)).Margin);
        if (!pair.IsSwept)
            return whole;

        Vec3 offset = pair.Path.At(share), a = pair.FirstSweep.At(share), b = pair.SecondSweep.At(share);
        var (first, second) = (0.0, 0.0);
        var determinant = a.Dot(a) * b.Dot(b) - a.Dot(b) * a.Dot(b);
        if (determinant > 1e-9)
            second = Math.Clamp((a.Dot(offset) * a.Dot(b) - b.Dot(offset) * a.Dot(a)) / determinant, 0, 1);
        for (var round = 0; round < 2; round++)
        {
            first = Nearest(offset + second * b, a);
            second = Nearest(offset + first * a, b);
        }

        Moment cut = new(share, 1 - first, 1 - second);
        return Lower(whole, (cut, pair.At(cut).Margin));

        static double Nearest(Vec3 from, Vec3 along) =>
            along == default ? 0 : Math.Clamp(-from.Dot(along) / along.Dot(along), 0, 1);
    }
}
