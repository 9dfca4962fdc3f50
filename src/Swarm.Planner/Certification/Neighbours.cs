namespace Swarm.Planner;

/// <summary>The vehicles of a swarm in order of how near their envelopes come to each other.</summary>
internal sealed class Neighbours
{
    // For each vehicle, the gap to each of those before it.
    private readonly float[][] _gaps;

    public Neighbours(ArcFan[] fans)
    {
        _gaps = Spread.Map(fans.Length, v =>
        {
            var row = new float[v];
            for (var other = 0; other < v; other++)
                row[other] = Tube.Gap(fans[v].Envelope, fans[other].Envelope);
            return row;
        });
    }

    /// <summary>All other vehicles, nearest first.</summary>
    public (float Gap, int Vehicle)[] Of(int vehicle)
    {
        var near = new (float Gap, int Vehicle)[_gaps.Length - 1];
        for (var i = 0; i < near.Length; i++)
            near[i] = i < vehicle ? (_gaps[vehicle][i], i) : (_gaps[i + 1][vehicle], i + 1);
        Array.Sort(near);
        return near;
    }

    /// <summary>The pairs whose gap is of interest when their turn comes. Each vehicle's nearest go first.</summary>
    public IEnumerable<(int First, int Second)> Pairs(Func<float, bool> interests)
    {
        var nearest = _gaps.Select(row => row.Length == 0 ? -1 : Array.IndexOf(row, row.Min())).ToArray();
        foreach (var v in Enumerable.Range(0, _gaps.Length).Skip(1).OrderBy(v => _gaps[v][nearest[v]]))
        {
            if (interests(_gaps[v][nearest[v]]))
                yield return (nearest[v], v);
        }

        for (var v = 1; v < _gaps.Length; v++)
        {
            for (var other = 0; other < v; other++)
            {
                if (other != nearest[v] && interests(_gaps[v][other]))
                    yield return (other, v);
            }
        }
    }
}
