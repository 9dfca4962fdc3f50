namespace Swarm.Planner;

/// <summary>Routes for a group of vehicles, and how they fare among the rest.</summary>
/// <param name="Cost">Of the group; under the stacked cost, of the whole swarm.</param>
/// <param name="Shortfall">The sum, over pairs of vehicles, of the metres of margin that they lack.</param>
internal sealed record Attempt(Route[] Routes, double Cost, double Shortfall, IReadOnlyList<Encounter> Encounters)
{
    public bool IsClear => Shortfall == 0;

    public bool Beats(Attempt? other) =>
        other is null || (IsClear && other.IsClear ? Cost < other.Cost : Shortfall < other.Shortfall);
}

/// <summary>
/// The swarm as it stands while some of its vehicles are planned: the arcs that they must keep clear of.
/// </summary>
/// <param name="Fans">By vehicle. One that has no route yet has the arcs that all its routes share.</param>
/// <param name="Routes">By vehicle, where it has one.</param>
/// <param name="Buffer">The margin that counts as clear, so that the certificate's stricter arithmetic agrees.</param>
internal sealed record Traffic(PlanningModel Model, ArcFan[] Fans, Route?[] Routes, double Buffer, Effort Effort)
{
    private bool IsStacked => Model.Problem.Planner.Cost == CostKind.Stacked;

    public Traffic Copy() => this with { Fans = [.. Fans], Routes = [.. Routes] };

    public void Set(int vehicle, Route route) => (Fans[vehicle], Routes[vehicle]) = (route.Fan, route);

    /// <summary>The weighted cost of all routes.</summary>
    public double Cost(Transfer?[] transfers) => IsStacked
        ? Background(transfers, [])!.Sum()
        : Routes.Sum(route => route?.Cost ?? 0);

    /// <summary>Under the stacked cost, the norm at each instant of the weighted burns of all but a group.</summary>
    public double[]? Background(Transfer?[] transfers, Transfer[] group)
    {
        if (!IsStacked)
            return null;
        var squares = new double[Model.Problem.BurnTimes.Count];
        for (var v = 0; v < Routes.Length; v++)
        {
            if (Routes[v] is not { } route || IsIn(group, v))
                continue;
            for (var k = 0; k < squares.Length; k++)
                squares[k] += Math.Pow(transfers[v]!.CostOf(k, route.Burns[k]), 2);
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }

    public bool IsClear(int vehicle, ArcFan fan, IEnumerable<int>? others = null)
    {
        var search = new WorstInstants(Model);
        return !(others ?? Enumerable.Range(0, Fans.Length))
            .Any(other => other != vehicle && search.Find(fan, Fans[other], Buffer, null));
    }

    /// <summary>The other routed vehicles that come within this margin of a fan, tightest first.</summary>
    public List<int> Blockers(int vehicle, ArcFan fan, double margin) =>
    [
        .. Encounters([vehicle], [fan], margin).OrderBy(found => found.Margin)
            .Select(found => found.Second.Vehicle).Distinct().Where(other => Routes[other] is not null),
    ];

    /// <summary>All encounters of a group's fans, among themselves and with the rest, below this margin.</summary>
    public List<Encounter> Encounters(int[] group, ArcFan[] fans, double reach)
    {
        var (search, found) = (new WorstInstants(Model), new List<Encounter>());
        for (var member = 0; member < group.Length; member++)
        {
            for (var other = 0; other < Fans.Length; other++)
            {
                var place = Array.IndexOf(group, other);
                if (place < member)
                    search.Find(fans[member], place < 0 ? Fans[other] : fans[place], reach, found);
            }
        }

        Effort.CountIntervals(search.Intervals);
        return found;
    }

    private static bool IsIn(Transfer[] group, int vehicle) => Array.Exists(group, member => member.Index == vehicle);
}
