using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The paper's Algorithm 1 for a group of vehicles, with the rest of the swarm held still. It first repairs routes
/// that are in conflict and then makes them cheaper, and never gives up clear routes for ones that are not.
/// </summary>
internal sealed class SequentialConvexProgram
{
    // With only the newest t*, iterates can cycle for ever.
    private const int CutMemory = 4;

    private const int MostPerPair = 12, MostPerMember = 24;

    // A step that saves less than this share of the cost ends the polishing.
    private const double WorthwhileSaving = 2e-4;

    private readonly Traffic _traffic;
    private readonly Transfer[] _group;
    private readonly Lineariser _lineariser;
    private readonly double[]? _background;
    private readonly double _clearance;

    public SequentialConvexProgram(Traffic traffic, Transfer?[] transfers, IEnumerable<int> vehicles)
    {
        (_traffic, _group) = (traffic, [.. vehicles.Select(vehicle => transfers[vehicle]!)]);
        _lineariser = new(traffic.Model, _group);
        _background = traffic.Background(transfers, _group);
        _clearance = traffic.Model.Clearance;
    }

    // Cuts ask for a little more than is needed, since their solutions approach from the unsafe side.
    private double Overshoot => 1e-3 * _clearance;

    public Attempt Judge(Route[] routes)
    {
        int[] vehicles = [.. _group.Select(member => member.Index)];
        var reach = _traffic.Buffer + _clearance / 4;
        var encounters = _traffic.Encounters(vehicles, [.. routes.Select(route => route.Fan)], reach);
        var shortfall = encounters.Where(found => found.Margin < _traffic.Buffer)
            .GroupBy(found => (found.First.Vehicle, found.Second.Vehicle))
            .Sum(pair => _traffic.Buffer - pair.Min(found => found.Margin));
        shortfall += routes.Where((route, i) => !_group[i].Arrives(route))
            .Sum(route => _clearance + Trimming.Size(route.Miss));
        var cost = _background?.Select(Stacked).Sum() ?? routes.Sum(route => route.Cost);
        return new(routes, cost, shortfall, encounters);

        double Stacked(double others, int k) =>
            Math.Sqrt(others * others + _group.Select((t, i) => Math.Pow(t.CostOf(k, routes[i].Burns[k]), 2)).Sum());
    }

    /// <summary>
    /// Moves routes out of conflict. The result is the first clear iterate, or else the nearest to it.
    /// </summary>
    /// <param name="stride">The share of ε by which the worst margin is asked to rise in each step.</param>
    /// <param name="window">The trust region: how many instants a burn may move in one step.</param>
    /// <param name="limit">The cost at which the repair is given up.</param>
    public Attempt Repair(Attempt start, double stride, int window, int steps, double limit = double.PositiveInfinity)
    {
        var (best, current, stale) = (start, start, 0);
        Queue<List<Cut>> memory = [];
        var overshoot = Overshoot;
        for (var step = 0; step < steps && !current.IsClear && stale < 6 && current.Cost <= limit; step++)
        {
            var worst = current.Encounters.Select(found => found.Margin).DefaultIfEmpty(0).Min();
            overshoot = worst > -0.1 * _clearance ? Math.Min(1.5 * overshoot, 0.1 * _clearance) : overshoot;
            var wanted = Math.Min(_traffic.Buffer + overshoot, worst + stride * _clearance);
            using var subproblem = Pose(current, window, gap: 1e-3);
            List<Cut> fresh = [.. Sites(current).Select(site => _lineariser.Cut(site, current.Routes, wanted))];
            foreach (var cut in fresh.Concat(memory.SelectMany(cuts => cuts)))
                subproblem.Add(cut);
            current = Settle(subproblem.Solve());
            _traffic.Effort.Count(subproblem);
            memory.Enqueue([.. fresh.Intersect(subproblem.Binding)]);
            if (memory.Count > CutMemory)
                memory.Dequeue();
            stale = current.Shortfall < 0.95 * best.Shortfall ? 0 : stale + 1;
            best = current.Beats(best) ? current : best;
        }

        return best;
    }

    /// <summary>Makes clear routes cheaper.</summary>
    /// <param name="window">The widest trust region. It narrows whenever a step fails.</param>
    public Attempt Polish(Attempt start, int window, int solves)
    {
        var (anchor, held) = (start, new List<Site>());
        while (solves > 0 && window >= 0)
        {
            using var subproblem = Pose(anchor, window, gap: 2e-4);
            foreach (var site in Sites(anchor).Concat(held).Distinct())
                subproblem.Add(_lineariser.Cut(site, anchor.Routes, _traffic.Buffer + Overshoot));
            var (next, used, isDone) = Descend(subproblem, anchor, Math.Min(solves, 10));
            _traffic.Effort.Count(subproblem, used);
            solves -= used;
            if (isDone)
                break;
            held = [.. subproblem.Binding.Select(cut => cut.Site)];
            (anchor, window) = next is null ? (anchor, window == 0 ? -1 : Math.Min(window / 2, 2)) : (next, window);
        }

        return anchor;
    }

    // The algorithm's inner loop: solve, find the new worst instants, and solve again with cuts there too.
    private (Attempt? Next, int Solves, bool IsDone) Descend(Subproblem subproblem, Attempt anchor, int most)
    {
        var overshoot = Overshoot;
        for (var solves = 1; solves <= most; solves++)
        {
            var burns = subproblem.Solve();
            if (subproblem.Cost > anchor.Cost * (1 - WorthwhileSaving))
                return (null, solves, solves == 1);
            var next = Settle(burns);
            if (next.IsClear)
                return (next.Cost < anchor.Cost * (1 - WorthwhileSaving) ? next : null, solves, false);
            overshoot *= solves > 2 ? 1.5 : 1;
            foreach (var site in Sites(next))
                subproblem.Add(_lineariser.Cut(site, next.Routes, _traffic.Buffer + overshoot, anchor.Routes));
        }

        return (null, most, false);
    }

    // Rows are lazy: each step takes the worst few of each pair of vehicles, and later steps find any that were missed.
    private IEnumerable<Site> Sites(Attempt attempt)
    {
        var scale = _traffic.Model.Safety.Method == SafetyMethod.EverySample ? 8 : 1;
        return attempt.Encounters.GroupBy(found => (found.First.Vehicle, found.Second.Vehicle))
            .SelectMany(pair => pair.OrderBy(found => found.Margin).Take(scale * MostPerPair).Index())
            .OrderBy(ranked => ranked.Item.Margin + ranked.Index * _clearance / (4 * scale * MostPerPair))
            .Take(scale * MostPerMember * _group.Length)
            .SelectMany(ranked => _lineariser.Sites(ranked.Item));
    }

    private Attempt Settle(Vec3[][] burns) => Judge([.. _group.Select((member, i) => member.Settle(burns[i]))]);

    private Subproblem Pose(Attempt about, int window, double gap)
    {
        var demands = _group.Select((member, i) => member.Demand(about.Routes[i].Burns, about.Routes[i].Miss));
        return new(_group, [.. demands], IsOpen, gap: gap, background: _background);

        bool IsOpen(int member, int instant)
        {
            var burns = about.Routes[member].Burns;
            var (from, to) = (Math.Max(0, instant - window), Math.Min(burns.Length - 1, instant + window));
            return burns.AsSpan(from, to - from + 1).ContainsAnyExcept(Vec3.Zero)
                || !burns.AsSpan().ContainsAnyExcept(Vec3.Zero)
                || (instant == 0 && _group[member].OpensAtOnce);
        }
    }
}
