namespace Swarm.Planner;

/// <summary>
/// Gives vehicles clear routes, one after another. A vehicle that is boxed in pushes its way through: those in its
/// way give up their routes and are placed again.
/// </summary>
internal sealed class Placement(Fleet fleet)
{
    private int _turn;

    /// <summary>
    /// How many vehicles are planned side by side against the same state of the swarm. It depends on the swarm alone,
    /// so that the result does not depend on the machine.
    /// </summary>
    public static int BatchSize(int vehicles) => Math.Clamp(vehicles / 6, 2, 16);

    /// <summary>Places every steered vehicle that has no route yet.</summary>
    /// <returns>The vehicles for which no clear route was found.</returns>
    public List<int> Complete(Traffic traffic)
    {
        var waiting = new Queue<int>(fleet.Steered.Where(v => traffic.Routes[v] is null));
        var (boxedIn, hopeless) = (Sweep(traffic, waiting), new List<int>());
        var pushes = new int[traffic.Fans.Length];
        var most = fleet.Model.Problem.InFlight ? 6 + fleet.Steered.Length / 8 : 12 + fleet.Steered.Length / 2;
        for (var budget = most; boxedIn.Count > 0 && budget > 0 && hopeless.Count < 3; budget--)
        {
            var vehicle = boxedIn[0];
            boxedIn.RemoveAt(0);
            if (Push(traffic, vehicle, pushes) is { } displaced)
                boxedIn.AddRange(Sweep(traffic, new(displaced)));
            else
                hopeless.Add(vehicle);
        }

        return hopeless.Count > 0 ? hopeless : boxedIn;
    }

    /// <summary>One vehicle's cheapest clear route among the traffic, if one is found.</summary>
    /// <param name="starts">How many repairs are tried if the search finds none.</param>
    public static Route? Propose(Fleet fleet, Traffic traffic, int vehicle, int turn, int rounds, int starts)
    {
        var ideal = fleet.Ideal(vehicle);
        if (fleet.IdealFits(traffic, vehicle))
            return ideal;
        var search = fleet.Search(traffic, vehicle, turn);
        if (search.Find(double.PositiveInfinity, rounds) is { } found)
            return found;

        var program = fleet.Program(traffic, vehicle);
        var nearest = search.NearMisses.Select(route => program.Judge([route])).OrderBy(near => near.Shortfall).Take(2);
        var others = Enumerable.Range(0, starts).Select(_ => search.Any()).OfType<Route>().Prepend(ideal);
        var repaired = nearest.Concat(others.Select(route => program.Judge([route])))
            .Take(starts)
            .Select((start, i) =>
                program.Repair(start, stride: i % 2 == 0 ? 1 : 0.25, window: ideal.Burns.Length, steps: 25))
            .FirstOrDefault(attempt => attempt.IsClear)?.Routes[0];
        return repaired ?? fleet.DriftlessSearch(traffic, vehicle, turn)?.Find(double.PositiveInfinity, rounds);
    }

    // Returns those that found no route.
    private List<int> Sweep(Traffic traffic, Queue<int> waiting)
    {
        List<int> failed = [];
        while (waiting.Count > 0)
        {
            var size = Math.Min(waiting.Count, BatchSize(fleet.Steered.Length));
            int[] batch = [.. Enumerable.Range(0, size).Select(_ => waiting.Dequeue())];
            var now = _turn++;
            var routes = Spread.Map(batch.Length, i => Propose(fleet, traffic, batch[i], now, rounds: 4, starts: 2));
            for (var i = 0; i < batch.Length; i++)
            {
                if (routes[i] is not { } route)
                    failed.Add(batch[i]);
                else if (traffic.IsClear(batch[i], route.Fan, batch[..i]))
                    traffic.Set(batch[i], route);
                else
                    waiting.Enqueue(batch[i]);
            }
        }

        return failed;
    }

    // Routes a vehicle as if only those that have pushed before had routes, or failing that, as if none had.
    private List<int>? Push(Traffic traffic, int vehicle, int[] pushes)
    {
        Route? route = null;
        foreach (var respected in (ReadOnlySpan<int>)[pushes[vehicle] + 1, int.MaxValue])
        {
            var open = traffic.Copy();
            foreach (var other in fleet.Steered.Where(other => pushes[other] < respected))
                fleet.Lift(open, other);
            var isLast = !fleet.Steered.Any(other => open.Routes[other] is not null);
            route = Propose(fleet, open, vehicle, _turn++, RouteSearch.MostRounds, isLast ? 10 : 4);
            if (route is not null || isLast)
                break;
        }

        if (route is null)
            return null;
        pushes[vehicle]++;
        var displaced = traffic.Blockers(vehicle, route.Fan, traffic.Buffer);
        foreach (var other in displaced)
            fleet.Lift(traffic, other);
        traffic.Set(vehicle, route);
        return displaced;
    }
}
