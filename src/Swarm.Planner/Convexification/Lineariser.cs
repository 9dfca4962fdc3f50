using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Writes the separation constraints of a group of vehicles as cuts, linear in the group's burns.</summary>
internal sealed class Lineariser(PlanningModel model, Transfer[] group)
{
    /// <summary>
    /// The constraints that an encounter stands for. An arc is where every failure leads from its own burn until the
    /// next; with the earliest and the latest of those constrained, a solution cannot escape by moving the burn.
    /// </summary>
    public IEnumerable<Site> Sites(Encounter encounter)
    {
        var (interval, moment) = (encounter.Interval, encounter.Moment);
        var (a, lateA) = Failures(encounter.First, moment.FirstCut, interval);
        var (b, lateB) = Failures(encounter.Second, moment.SecondCut, interval);
        yield return new(lateA, lateB, interval, moment.Share);
        if (model.Safety.Method != SafetyMethod.CollisionOnly && (a != lateA || b != lateB))
            yield return new(a, b, interval, moment.Share);
    }

    /// <summary>The cut that asks for this margin at a site, to first order about the group's routes.</summary>
    /// <param name="safe">
    /// Routes that are clear. Where these are deep in conflict, the cut keeps to those' side.
    /// </param>
    public Cut Cut(Site site, Route[] routes, double wanted, Route[]? safe = null)
    {
        double margin, spread;
        IntegrationConstants gradient;
        if (site.Interval == ClosedFormConstraint.Timeless)
        {
            var (first, second) = (site.First.On(routes).Arc, site.Second.On(routes).Arc);
            (margin, gradient, spread) = ClosedFormConstraint.Linearise(model, first, second);
        }
        else
        {
            var (pair, moment) = Locate(site, routes);
            var standoff = pair.At(moment);
            if (safe is not null && Locate(site, safe) is var (safePair, safeMoment))
            {
                var side = safePair.At(safeMoment).Direction;
                if (side.Dot(standoff.Direction) < 0.5)
                    standoff = pair.At(moment, side);
            }

            (margin, spread) = (standoff.Margin, standoff.Spread);
            gradient = model.Linear.Gradient(site.Interval, site.Share, pair.Axes.Inverse.Of(standoff.Direction));
        }

        List<(int, Vec3[])> slopes = new(2);
        var bound = wanted - margin;
        foreach (var (failure, sign) in (ReadOnlySpan<(Failure, int)>)[(site.First, 1), (site.Second, -1)])
        {
            if (failure.Pinned is not null)
                continue;
            var burns = routes[failure.Member].Burns;
            var own = Slopes(failure, site, sign * gradient, burns, spread);
            for (var k = 0; k < own.Length; k++)
                bound += own[k].Dot(burns[k]);
            slopes.Add((failure.Member, own));
        }

        return new(site, [.. slopes], bound);
    }

    private (ArcPair Pair, Moment Moment) Locate(Site site, Route[] routes)
    {
        var ((first, firstCut), (second, secondCut)) = (site.First.On(routes), site.Second.On(routes));
        return (new(model, first, second, site.Interval), new(site.Share, firstCut, secondCut));
    }

    private (Failure Earliest, Failure Latest) Failures(Arc arc, double cut, int interval)
    {
        var member = Array.FindIndex(group, transfer => transfer.Index == arc.Vehicle);
        var pinned = new Failure(-1, 0, cut, arc);
        if (member < 0 || (arc.IsFixed && (arc.Succeeded <= arc.From || group[member].OpensAtOnce)))
            return (pinned, pinned);

        var horizon = interval == ClosedFormConstraint.Timeless ? model.Track.End : Math.Min(interval, model.Track.End);
        var own = Math.Min(horizon, Math.Max(arc.Origin, arc.Release - 1));
        var earliest = arc.IsFixed ? pinned : new(member, own, cut, null);
        var isLast = arc.BurnsMade >= group[member].Vehicle.Committed.Count && cut == 1;
        var latest = Math.Min(horizon, arc.Succeeded - 1);
        return (earliest, isLast && latest >= own ? new(member, latest, 1, null) : earliest);
    }

    private Vec3[] Slopes(Failure failure, Site site, IntegrationConstants gradient, Vec3[] burns, double spread)
    {
        var transfer = group[failure.Member];
        var (slopes, last) = (new Vec3[transfer.Instants], -1);
        var elapsed = failure.Interval == site.Interval ? site.Share : 1;
        for (var k = 0; k < slopes.Length && transfer.Effects.Samples[k] <= failure.Interval; k++)
        {
            slopes[k] = transfer.Effects.Until(k, failure.Interval, elapsed, failure.Cut).TransposeTimes(gradient);
            last = burns[k] == default ? last : k;
        }

        if (last >= 0 && spread > 0)
        {
            // β grows with the last burn's error, whose variance along g is (m² − d²)(b·u)² + d²|b|²|u|².
            var (thruster, b, u) = (transfer.Vehicle.Bus.Thruster, slopes[last], burns[last]);
            double along = Math.Pow(thruster.MagnitudeError, 2), across = Math.Pow(thruster.DirectionError, 2);
            slopes[last] -= model.Safety.Sigma / spread * ((along - across) * b.Dot(u) * b + across * b.Dot(b) * u);
        }

        return slopes;
    }
}
