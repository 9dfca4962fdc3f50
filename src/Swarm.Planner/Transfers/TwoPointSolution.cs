using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>A vehicle's cheapest transfer without regard to safety.</summary>
/// <param name="Transfer">With the aim that it can and should reach.</param>
/// <param name="Prices">Of the final constants. They give the primer vector, which tells the cheap instants.</param>
/// <param name="Bound">Its share of the least unweighted cost of the whole swarm.</param>
/// <param name="Shortfall">The metres by which its target is out of reach, or zero.</param>
internal sealed record TwoPointSolution(
    Transfer Transfer, Route Route, IntegrationConstants Prices, double Bound, double Shortfall)
{
    // In flight a miss of a few metres is taken rather than pay this many times the usual price to mend it.
    private const double SoftPrice = 10, FewMetres = 5;

    // Metres of miss that linearisation alone may leave, and that therefore prove nothing.
    private const double Unexplained = 0.1;

    private const int RoundsInFlight = 3, RoundsOnGround = 12;

    /// <summary>For all vehicles: each alone, unless the stacked cost ties them together.</summary>
    public static TwoPointSolution[] Solve(Transfer[] transfers, Effort effort)
    {
        if (transfers is not [{ Model.Problem.Planner.Cost: CostKind.Stacked }, _, ..])
            return Spread.Map(transfers.Length, i => SolveGroup([transfers[i]], effort)[0]);
        var aimed = new Queue<TwoPointSolution>(SolveGroup([.. transfers.Where(t => t.Aim is not null)], effort));
        return Array.ConvertAll(transfers, t => t.Aim is null ? SolveGroup([t], effort)[0] : aimed.Dequeue());
    }

    private static TwoPointSolution[] SolveGroup(Transfer[] group, Effort effort)
    {
        if (group is [] or [{ Aim: null }])
            return Array.ConvertAll(group, t => new TwoPointSolution(t, t.Settle(new Vec3[t.Instants]), default, 0, 0));

        var problem = group[0].Model.Problem;
        var forgiven = problem.InFlight ? Math.Max(FewMetres, problem.Safety.Separation / 2) : 0;
        var (burns, prices, bound, doubt) =
            Converge(group, problem.InFlight ? SoftPrice : Subproblem.FirmPrice, effort);
        if (problem.InFlight && group.Where((t, i) => Trimming.Size(t.Miss(burns[i])) > forgiven).Any())
            (burns, prices, bound, doubt) = Converge(group, Subproblem.FirmPrice, effort);
        if (problem.InFlight)
            bound = Converge([.. group.Select(t => t.Unweighted())], SoftPrice, effort).Bound;

        return [.. group.Select((transfer, i) =>
        {
            var (settled, route, shortfall) = Settle(transfer, burns[i], forgiven, doubt);
            return new TwoPointSolution(settled, route, prices[i], bound / group.Length, shortfall);
        })];
    }

    private static (Transfer Transfer, Route Route, double Shortfall) Settle(
        Transfer transfer, Vec3[] burns, double forgiven, double doubt)
    {
        // What is out of reach is judged before the burns are rounded: other routes may round better.
        var reach = Trimming.Size(transfer.Miss(burns));
        if (!transfer.Model.Problem.InFlight)
        {
            var settled = transfer.Settle(burns);
            return (transfer, settled, transfer.Arrives(settled) || reach < Unexplained + doubt ? 0 : reach);
        }

        var route = (reach > transfer.MissTolerance ? transfer with { Aim = transfer.Arrival(burns) } : transfer)
            .Settle(burns);
        var miss = transfer.Miss(route.Burns);
        var shortfall = Trimming.Size(miss) > Math.Max(forgiven, transfer.MissTolerance) ? Trimming.Size(miss) : 0;
        return Trimming.Size(miss) > transfer.MissTolerance / 2
            ? (transfer with { Aim = transfer.Aim + miss }, route with { Miss = default }, shortfall)
            : (transfer, route with { Miss = miss }, shortfall);
    }

    // Solves the linear problem again with the miss that nonlinear propagation shows, until that stops changing.
    // The doubt is its last change, in metres: so much of a miss is not the linear problem's own.
    private static (Vec3[][] Burns, IntegrationConstants[] Prices, double Bound, double Doubt) Converge(
        Transfer[] group, double aimPrice, Effort effort)
    {
        var demands = Array.ConvertAll(group, t => -1 * t.Miss(new Vec3[t.Instants]));
        for (var round = 1; ; round++)
        {
            using var subproblem = new Subproblem(group, demands, (_, _) => true, aimPrice, gap: 2e-5);
            var burns = subproblem.Solve();
            effort.Count(subproblem);
            var next = group.Select((t, i) => t.Demand(burns[i], t.Miss(burns[i]))).ToArray();
            var change = next.Select((demand, i) => Trimming.Size(demand - demands[i])).Max();
            if (change < 0.005 || round == (group[0].Model.Problem.InFlight ? RoundsInFlight : RoundsOnGround))
            {
                var prices = group.Select((_, i) => subproblem.Prices(i)).ToArray();
                return (burns, prices, Math.Min(subproblem.Cost, subproblem.LowerBound), change);
            }

            demands = next;
        }
    }
}
