using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Looks for one vehicle's cheapest route that is clear of the rest of the swarm, among random transfers. In a dense
/// swarm this gives the safe start that convex steps from the two-point solution do not find.
/// </summary>
internal sealed class RouteSearch(TwoPointSolution ideal, Traffic traffic, RandomStream random, bool isDriftless)
{
    // In each round: the draws, their boldness, and the excess over the two-point cost that is good enough to stop.
    private static readonly (int Draws, double Boldness, double Content)[] Rounds =
        [(48, 0, 0.002), (200, 0, 0.005), (750, 0.2, 0.05), (2000, 0.5, 0.5), (6000, 1, 0)];

    // The most candidates of a round that are traced in full.
    private const int MostChecks = 16;

    private readonly CandidateDraw _draw = new(ideal, random, isDriftless);
    private readonly CandidateScreen _screen = new(ideal, traffic);

    public static int MostRounds => Rounds.Length;

    /// <summary>Routes that passed the screen and then failed the check: good starts for a repair.</summary>
    public List<Route> NearMisses { get; } = [];

    /// <returns>Null if no clear route below the ceiling was drawn.</returns>
    public Route? Find(double ceiling, int rounds)
    {
        Route? best = null;
        foreach (var (draws, boldness, content) in Rounds.Take(rounds))
        {
            best = Round(_draw.IsThrustBound ? draws / 24 : draws, boldness, best?.Cost ?? ceiling) ?? best;
            if (best?.Cost <= (1 + content) * ideal.Route.Cost)
                break;
        }

        return best;
    }

    /// <summary>Any transfer, clear or not.</summary>
    public Route? Any() => Enumerable.Range(0, 50).Select(_ => _draw.Next(double.PositiveInfinity, 0.5))
        .OfType<Candidate>().Take(3).MinBy(candidate => candidate.Cost) is { } any ? Settle(any) : null;

    private Route? Round(int draws, double boldness, double ceiling)
    {
        List<Candidate> drawn = [];
        for (var i = 0; i < draws; i++)
        {
            if (_draw.Next(ceiling, boldness) is { } candidate)
                drawn.Add(candidate);
        }

        traffic.Effort.CountCandidates(draws);
        var (checks, tried) = (0, double.NaN);
        foreach (var candidate in drawn.OrderBy(candidate => candidate.Cost))
        {
            // The same instants give the same burns, and so the same cost.
            if (candidate.Cost == tried || !_screen.Passes(candidate))
                continue;
            tried = candidate.Cost;
            var route = Settle(candidate);
            if (ideal.Transfer.Arrives(route) && route.Cost < ceiling)
            {
                if (traffic.IsClear(ideal.Transfer.Index, route.Fan))
                    return route;
                NearMisses.Add(route);
            }

            // The screen was too hopeful about β, so it asks for more as the failures mount. The closed form
            // takes the worst β of all time, and is further off.
            var isClosedForm = traffic.Model.Safety.Method == SafetyMethod.ClosedForm;
            _screen.Radius += 0.03 * traffic.Model.Clearance + (isClosedForm ? 0.02 * _screen.Radius : 0);
            if (++checks == (isClosedForm ? 4 : 1) * MostChecks)
                break;
        }

        _screen.Radius = (_screen.Radius + traffic.Model.TrackingMargin) / 2;
        return null;
    }

    private Route Settle(Candidate candidate) => ideal.Transfer.Settle(candidate.ByInstant(ideal.Transfer.Instants));
}
