using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What is sought between two arcs.</summary>
internal enum Measure
{
    Separation,

    /// <summary>The separation less ε + β.</summary>
    Margin,
}

/// <summary>How near a search must come to the true least value.</summary>
internal readonly record struct Tolerance(double Metres, double Share)
{
    /// <summary>Values above this are not worth finding once the given one is known.</summary>
    public double Below(double value) => double.IsFinite(value) ? value - Metres - Share * Math.Abs(value) : value;
}

/// <summary>
/// Finds the least value between two arcs in one interval, over time and over the cuts of their thrust, by branch
/// and bound. In each box one plane is fixed. The distance across it is a cubic in time and linear in the cuts, so
/// it is nowhere less than at its control points, and the bound closes with the square of the box's size.
/// </summary>
internal ref struct IntervalBound(in ArcPair pair, Measure measure, Tolerance tolerance, double ceiling)
{
    // By this depth a box is narrower than the rounding of its times.
    private const int MostSplits = 90;

    private readonly ref readonly ArcPair _pair = ref pair;

    /// <summary>The least value met, or else the ceiling. None is less by more than the tolerance.</summary>
    public double Least { get; private set; } = ceiling;

    /// <summary>Where, if a value below the ceiling was met.</summary>
    public Moment? Where { get; private set; }

    public void Search()
    {
        Moment low = new(0, _pair.FirstSweep == default ? 1 : 0, _pair.SecondSweep == default ? 1 : 0);
        Visit(low, new(1), 0);
    }

    private void Visit(Moment low, Moment high, int depth)
    {
        Moment middle = new(
            (low.Share + high.Share) / 2, (low.FirstCut + high.FirstCut) / 2, (low.SecondCut + high.SecondCut) / 2);
        var (g, value) = Evaluate(middle);
        if (value < Least)
            (Least, Where) = (value, middle);
        var bound = Bound(g, low, high);
        if (bound >= tolerance.Below(Least))
            return;
        if (depth == MostSplits)
        {
            (Least, Where) = (bound, middle);
            return;
        }

        var (firstHigh, secondLow) = Split(low, middle, high, depth);

        // The half that looks lower goes first, so that the other is more often cut off.
        if (g.Dot(_pair.Offset(secondLow) - _pair.Offset(low)) < 0)
        {
            Visit(secondLow, high, depth + 1);
            Visit(low, firstHigh, depth + 1);
        }
        else
        {
            Visit(low, firstHigh, depth + 1);
            Visit(secondLow, high, depth + 1);
        }
    }

    private readonly (Vec3 Direction, double Value) Evaluate(in Moment moment)
    {
        if (measure == Measure.Separation)
        {
            var offset = _pair.Offset(moment);
            return (offset == default ? new(1, 0, 0) : offset.Unit, offset.Norm);
        }

        var standoff = _pair.At(moment);
        return (standoff.Direction, standoff.Margin);
    }

    // Across the box's longest side, in metres. Time takes a turn regularly, since β changes with it too.
    private readonly (Moment FirstHigh, Moment SecondLow) Split(Moment low, Moment middle, Moment high, int depth)
    {
        if (_pair.IsSwept && depth % 4 != 3)
        {
            var moved = _pair.Offset(middle with { Share = high.Share })
                - _pair.Offset(middle with { Share = low.Share });
            var first = (high.FirstCut - low.FirstCut) * _pair.FirstSweep.At(middle.Share).Norm;
            var second = (high.SecondCut - low.SecondCut) * _pair.SecondSweep.At(middle.Share).Norm;
            if (first > moved.Norm && first >= second)
                return (high with { FirstCut = middle.FirstCut }, low with { FirstCut = middle.FirstCut });
            if (second > moved.Norm)
                return (high with { SecondCut = middle.SecondCut }, low with { SecondCut = middle.SecondCut });
        }

        return (high with { Share = middle.Share }, low with { Share = middle.Share });
    }

    private readonly double Bound(Vec3 g, Moment low, Moment high)
    {
        Span<double> points = stackalloc double[4];
        _pair.Path.Along(g, low.Share, high.Share, points);
        if (_pair.IsSwept)
        {
            AddSweep(_pair.FirstSweep, g, low.Share, high.Share, low.FirstCut, high.FirstCut, points);
            AddSweep(_pair.SecondSweep, g, low.Share, high.Share, low.SecondCut, high.SecondCut, points);
        }

        var (early, late) = measure == Measure.Margin ? Requirement(g, low.Share, high.Share) : (0, 0);
        var bound = double.PositiveInfinity;
        for (var i = 0; i < points.Length; i++)
            bound = Math.Min(bound, points[i] - double.Lerp(early, late, i / 3.0));
        return measure == Measure.Separation ? Math.Max(0, bound) : bound;
    }

    private static void AddSweep(
        in Cubic sweep, Vec3 g, double from, double to, double leastCut, double mostCut, Span<double> points)
    {
        Span<double> added = stackalloc double[4];
        sweep.Along(g, from, to, added);
        for (var i = 0; i < points.Length; i++)
            points[i] += Math.Min((1 - leastCut) * added[i], (1 - mostCut) * added[i]);
    }

    // The ends of a line that lies above ε + β: the tangent of the root, which is concave, and the chord of the rest.
    private readonly (double Early, double Late) Requirement(Vec3 g, double from, double to)
    {
        double early = _pair.Required + _pair.Penalty(g, from), late = _pair.Required + _pair.Penalty(g, to);
        if (!_pair.IsUncertain)
            return (early, late);

        double start = _pair.Early.Along(g), end = _pair.Late.Along(g);
        var middle = double.Lerp(start, end, (from + to) / 2);
        var slope = middle > 0 ? _pair.Sigma / (2 * Math.Sqrt(middle)) : 0;
        return (
            early + slope * (middle + double.Lerp(start, end, from)),
            late + slope * (middle + double.Lerp(start, end, to)));
    }
}
