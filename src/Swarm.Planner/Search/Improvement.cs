namespace Swarm.Planner;

/// <summary>Makes a safe plan cheaper by local moves, each of which keeps it safe.</summary>
internal sealed class Improvement(Fleet fleet, Traffic traffic)
{
    // A vehicle, or the swarm, within this share of its two-point cost is left alone.
    private const double CloseEnough = 5e-4;

    // Passes go on while they save this share of the cost.
    private const double WorthwhileSaving = 1e-3;

    private const int MostGroupMoves = 32, LargestGroup = 4;

    // A vehicle this share over its two-point cost may displace more than a group.
    private const double BoxedIn = 0.1;
    private const int MostDisplaced = 12;

    // A move costs a hundred times more with finite burns than with impulses, so the work for each vehicle is bounded
    // as well as the moves. It is counted between batches, where the count does not depend on the threads.
    private readonly long _mostIntervals =
        fleet.Effort.Intervals + fleet.Steered.Length * (fleet.Model.Problem.InFlight ? 1_000_000L : 4_000_000L);

    private int _turn = 1 << 20;

    private bool InFlight => fleet.Model.Problem.InFlight;

    private bool IsStacked => fleet.Model.Problem.Planner.Cost == CostKind.Stacked;

    public static bool IsNearIdeal(Fleet fleet, Traffic traffic, double share = CloseEnough)
    {
        var ideal = traffic.Copy();
        foreach (var vehicle in fleet.Steered)
            ideal.Set(vehicle, fleet.Ideal(vehicle));
        return traffic.Cost(fleet.Transfers) <= (1 + share) * ideal.Cost(fleet.Transfers);
    }

    public void Run()
    {
        for (var pass = 0; pass < (InFlight ? 2 : 6) && !IsNearIdeal(fleet, traffic); pass++)
        {
            var before = traffic.Cost(fleet.Transfers);
            Apply(Costliest(CloseEnough), Reroute);
            if (fleet.Steered.Length > 1 && !IsNearIdeal(fleet, traffic, WorthwhileSaving))
            {
                Apply(Costliest(BoxedIn).Take(InFlight ? 0 : MostGroupMoves / 4), BreakOut);
                Apply(Costliest(10 * CloseEnough).Take(InFlight ? MostGroupMoves / 8 : MostGroupMoves), Overtake);
                Apply(Costliest(4 * CloseEnough).Take(InFlight ? MostGroupMoves / 8 : MostGroupMoves), PolishTogether);
            }

            if (traffic.Cost(fleet.Transfers) > (1 - WorthwhileSaving) * before)
                break;
        }
    }

    // Under the stacked cost a vehicle's own fuel does not tell whether it can do better.
    private int[] Costliest(double share) =>
        [.. fleet.Steered.Where(v => IsStacked || Excess(v) > share * fleet.Ideal(v).Cost).OrderByDescending(Excess)];

    private double Excess(int vehicle) => traffic.Routes[vehicle]!.Cost - fleet.Ideal(vehicle).Cost;

    // Works out a batch of moves side by side, and makes those that still hold after the ones before them.
    private void Apply(IEnumerable<int> vehicles, Func<int, int, Move?> propose)
    {
        foreach (var batch in vehicles.Chunk(Placement.BatchSize(fleet.Steered.Length)))
        {
            if (fleet.Effort.Intervals > _mostIntervals)
                return;
            var (now, changed) = (_turn++, new List<int>());
            foreach (var move in Spread.Map(batch.Length, i => propose(batch[i], now)).OfType<Move>())
            {
                var after = traffic.Copy();
                for (var i = 0; i < move.Group.Length; i++)
                    after.Set(move.Group[i], move.Routes[i]);
                if (after.Cost(fleet.Transfers) >= traffic.Cost(fleet.Transfers)
                    || !move.Group.All(v => after.IsClear(v, after.Fans[v], changed)))
                {
                    continue;
                }

                foreach (var vehicle in move.Group)
                    traffic.Set(vehicle, after.Routes[vehicle]!);
                changed.AddRange(move.Group);
            }
        }
    }

    // One vehicle searches again, now that all the others' routes are known.
    private Move? Reroute(int vehicle, int now)
    {
        var (route, ideal) = (traffic.Routes[vehicle]!, fleet.Ideal(vehicle));
        if (!IsStacked && fleet.IdealFits(traffic, vehicle))
            return new([vehicle], [ideal]);
        var rounds = InFlight ? 3 : 4;
        var drawn = IsStacked ? null
            : fleet.Search(traffic, vehicle, now).Find(route.Cost, rounds)
                ?? fleet.DriftlessSearch(traffic, vehicle, now)?.Find(route.Cost, rounds);
        return new([vehicle], [Polished(traffic, vehicle, drawn ?? route)]);
    }

    // A dear vehicle takes a cheap route, and those in its way go round it.
    private Move? Overtake(int vehicle, int now)
    {
        if (IsStacked)
            return null;
        var open = traffic.Copy();
        var near = traffic.Blockers(vehicle, fleet.Ideal(vehicle).Fan, traffic.Buffer);
        int[] group = [vehicle, .. near.Take(LargestGroup - 1)];
        foreach (var member in group)
            fleet.Lift(open, member);
        return PlaceAgain(open, group, now);
    }

    // One whose ideal route meets end arcs is held by other vehicles than that route shows. It takes the route that it
    // would take alone.
    private Move? BreakOut(int vehicle, int now)
    {
        if (IsStacked)
            return null;
        var alone = fleet.Empty(traffic.Buffer);
        if (fleet.Search(alone, vehicle, now).Find(traffic.Routes[vehicle]!.Cost, 4) is not { } found)
            return null;
        var route = Polished(alone, vehicle, found);
        int[] group = [vehicle, .. traffic.Blockers(vehicle, route.Fan, traffic.Buffer)];
        if (group.Length > 1 + MostDisplaced)
            return null;
        var open = traffic.Copy();
        foreach (var member in group)
            fleet.Lift(open, member);
        open.Set(vehicle, route);
        return PlaceAgain(open, group, now);
    }

    // Routes those of a group that have no route, in turn, for less than the whole group costs now.
    private Move? PlaceAgain(Traffic open, int[] group, int now)
    {
        var allowed = group.Sum(member => Excess(member) - (open.Routes[member]?.Cost - fleet.Ideal(member).Cost ?? 0));
        foreach (var member in group.Where(member => open.Routes[member] is null))
        {
            var ideal = fleet.Ideal(member);
            var route = fleet.IdealFits(open, member)
                ? ideal
                : fleet.Search(open, member, now).Find(1.02 * ideal.Cost + allowed, 3);
            if (route is null)
                return null;
            open.Set(member, route = Polished(open, member, route));
            if ((allowed -= route.Cost - ideal.Cost) <= 0)
                return null;
        }

        return new(group, [.. group.Select(member => open.Routes[member]!)]);
    }

    // A vehicle and those that it is pressed against share the detour.
    private Move? PolishTogether(int vehicle, int now)
    {
        var reach = traffic.Buffer + (IsStacked ? 1 : 0.05) * fleet.Model.Clearance;
        var near = fleet.Steered.Length <= LargestGroup
            ? fleet.Steered.Where(other => other != vehicle)
            : traffic.Blockers(vehicle, traffic.Fans[vehicle], reach).Take(LargestGroup - 1);
        int[] group = [vehicle, .. near];
        if (group.Length == 1 || (group.Length == fleet.Steered.Length && vehicle != Costliest(0)[0]))
            return null;
        var program = fleet.Program(traffic, group);
        var start = program.Judge([.. group.Select(member => traffic.Routes[member]!)]);
        return start.IsClear ? new(group, program.Polish(start, 2, 30).Routes) : null;
    }

    private Route Polished(Traffic among, int vehicle, Route route)
    {
        if (!IsStacked && route.Cost <= (1 + CloseEnough) * fleet.Ideal(vehicle).Cost)
            return route;
        var program = fleet.Program(among, vehicle);
        return program.Judge([route]) is { IsClear: true } start ? program.Polish(start, 2, 20).Routes[0] : route;
    }

    private sealed record Move(int[] Group, Route[] Routes);
}
