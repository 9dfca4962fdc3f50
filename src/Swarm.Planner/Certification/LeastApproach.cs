namespace Swarm.Planner;

/// <summary>
/// Keeps the least value over the pairs of arcs that it is shown, and skips those that cannot beat it.
/// </summary>
/// <param name="ceiling">Values above this are not sought.</param>
internal sealed class LeastApproach(
    PlanningModel model, Measure measure, Tolerance tolerance, double ceiling = double.PositiveInfinity)
{
    private readonly float[] _gaps = new float[model.Track.Last + 16];
    private (Arc First, Arc Second, int Interval, Moment Moment)? _place;

    /// <summary>The least value met, or else the ceiling.</summary>
    public double Least { get; private set; } = ceiling;

    /// <summary>No pair that was shown has a value below this.</summary>
    public double Bound => tolerance.Below(Least);

    /// <summary>The two arcs of the least value, if one below the ceiling was met.</summary>
    public (Arc First, Arc Second)? Arcs => _place is var (first, second, _, _) ? (first, second) : null;

    /// <summary>Whether tubes with this gap between them could hold a lower value.</summary>
    public bool Interests(float gap) => gap - (measure == Measure.Margin ? model.Clearance : 0) < Bound && gap < 1e17;

    public void Show(Arc first, Arc second)
    {
        var least = Tube.Gap(first.Tube, second.Tube, _gaps);
        if (!Interests(least))
            return;

        // The narrowest gap goes first: what is found there rules out most other intervals.
        int from = Math.Max(first.From, second.From), until = Math.Min(first.Until, second.Until);
        var narrowest = Array.IndexOf(_gaps, least, from);
        Search(first, second, narrowest);
        for (var s = from; s < until; s++)
        {
            if (s != narrowest && Interests(_gaps[s]))
                Search(first, second, s);
        }
    }

    /// <summary>Shows it one arc against those of a fan that count.</summary>
    public void Show(Arc arc, ArcFan fan, Func<Arc, Arc, bool> counts)
    {
        if (fan.Arcs.Length > 1 && !Interests(Tube.Gap(arc.Tube, fan.Envelope)))
            return;
        foreach (var other in fan.Arcs)
        {
            if (counts(arc, other))
                Show(arc, other);
        }
    }

    public void Show(ArcFan first, ArcFan second, Func<Arc, Arc, bool> counts)
    {
        foreach (var arc in first.Arcs)
            Show(arc, second, counts);
    }

    public Approach? Describe()
    {
        if (_place is not var (first, second, interval, moment))
            return null;
        var standoff = new ArcPair(model, first, second, interval).At(moment);
        var time = model.Track.Time(interval, moment.Share);
        return new(
            Name(first, moment.FirstCut),
            Name(second, moment.SecondCut),
            time,
            standoff.Separation,
            standoff.Separation - standoff.Margin)
        {
            Beta = BetaParts.Of(model, first, second, interval, moment),
        };

        Contingency Name(Arc arc, double cut) => new(
            model.Problem.Vehicles[arc.Vehicle].Name, Math.Min(time, arc.FailureTime(model.Track, cut)), arc.BurnsMade);
    }

    private void Search(Arc first, Arc second, int interval)
    {
        var pair = new ArcPair(model, first, second, interval);
        var bound = new IntervalBound(in pair, measure, tolerance, Least);
        bound.Search();
        if (bound.Where is { } moment)
            (Least, _place) = (bound.Least, (first, second, interval, moment));
    }
}
