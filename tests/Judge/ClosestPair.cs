using Swarm.Dynamics;

namespace Swarm.Judge;

/// <summary>Keeps the least distance between bodies of different vehicles over the steps that it is shown.</summary>
internal sealed class ClosestPair
{
    private readonly List<(double Low, double High, JudgedBody Body)> _spans = [];

    public Encounter Least { get; private set; } = Encounter.None;

    /// <summary>The distance of a segment from the origin, and how far along it that lies, from 0 to 1.</summary>
    public static (double Separation, double Share) Nearest(Vec3 start, Vec3 end)
    {
        var travel = end - start;
        var share = travel == default ? 0 : Math.Clamp(-start.Dot(travel) / travel.Dot(travel), 0, 1);
        return ((start + share * travel).Norm, share);
    }

    public void Search(IEnumerable<JudgedBody> bodies, double from, double to)
    {
        // In order of radial position, the only pairs skipped are those already farther apart in that alone.
        _spans.Clear();
        _spans.AddRange(
            bodies.Select(b => (Math.Min(b.Before.X, b.Position.X), Math.Max(b.Before.X, b.Position.X), b)));
        _spans.Sort((a, b) => a.Low.CompareTo(b.Low));
        for (var i = 0; i < _spans.Count; i++)
        {
            var (_, high, first) = _spans[i];
            for (var j = i + 1; j < _spans.Count && _spans[j].Low - high < Least.Separation; j++)
            {
                if (_spans[j].Body.Vehicle != first.Vehicle)
                    Measure(first, _spans[j].Body, from, to);
            }
        }
    }

    private void Measure(JudgedBody a, JudgedBody b, double from, double to)
    {
        var (separation, share) = Nearest(a.Before - b.Before, a.Position - b.Position);
        if (separation < Least.Separation)
            Least = new(separation, from + share * (to - from), (a.Vehicle, a.FailureTime), (b.Vehicle, b.FailureTime));
    }
}
