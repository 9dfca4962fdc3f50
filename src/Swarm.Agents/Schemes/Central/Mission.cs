using Swarm.Kernel;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>The briefing, the scheme's settings, and what every agent works out from them alike.</summary>
internal sealed class Mission
{
    /// <summary>Seconds. No message is repeated sooner, however quick the link.</summary>
    private const double ShortestRetry = 1;

    /// <param name="design">The transfer as designed, as Algorithm 1 takes it.</param>
    public Mission(Briefing briefing, PlanningProblem design, AgentSettings settings)
    {
        (Briefing, Design, Settings) = (briefing, design, settings);
        Names = [.. Nodes.Append(briefing.Ground).Select(briefing.NameOf)];
        Host = Nodes.Append(Count).First(node => Names[node] == settings.PlannerHost);
        Electorate = new Electorate([.. Nodes.Select(IsActive)]);
        Timetable = new Timetable(
            design.BurnTimes,
            RoundTrip(briefing.UsualLink),
            briefing.OtherLinks.Values.Append(briefing.UsualLink).Max(RoundTrip),
            settings.PlannerLatency);
        Rounds = Nodes.Any(IsActive) ? Timetable.Instants.Count : 0;
        FirstLedger = new Ledger(
            Round: -1,
            TargetsAssigned: !design.FreeAssignment,
            [.. design.Vehicles.Select(vehicle => new LedgerEntry(new(vehicle.Estimate, []), vehicle.Target))]);
    }

    public PlanningProblem Design { get; }

    public AgentSettings Settings { get; }

    public Briefing Briefing { get; }

    /// <summary>Makes each spacecraft's policy, in place of the one that the settings name.</summary>
    public Func<ITrackingPolicy>? CustomPolicy { get; init; }

    /// <summary>
    /// Plain collision avoidance is flown for comparison, and takes no notice of where drift would lead.
    /// </summary>
    public bool IgnoresDrift => Design.Safety.Method == SafetyMethod.CollisionOnly;

    /// <summary>The number of spacecraft, which is also the ground's node.</summary>
    public int Count => Design.Vehicles.Count;

    /// <summary>The spacecraft's nodes.</summary>
    public IEnumerable<int> Nodes => Enumerable.Range(0, Count);

    /// <summary>Every node's name, the ground's last.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The node of the first planner.</summary>
    public int Host { get; }

    public Electorate Electorate { get; }

    public Timetable Timetable { get; }

    /// <summary>How many rounds are held: none in a swarm that only coasts.</summary>
    public int Rounds { get; }

    public Ledger FirstLedger { get; }

    public AgentId PlannerOf(int node) => new(node, node == Briefing.Ground ? 0 : 1);

    public bool IsActive(int node) => Design.Vehicles[node].Target is not null;

    /// <summary>
    /// A node's place in the line of succession, from 0 up to 1: the first host, then the scenario's order. The line
    /// moves up with every round that nobody leads, lest one that can call but cannot hear take all votes for ever.
    /// </summary>
    /// <param name="ledgerRound">The last round that the node knows to have been led.</param>
    public double Succession(int node, int round, int ledgerRound)
    {
        var length = Math.Max(Count, Host + 1);
        var rank = node == Host ? 0 : node < Host ? node + 1 : node;
        var unled = (round - 1 - ledgerRound) % length;
        return (double)((rank - unled + length) % length) / length;
    }

    // There with about the largest message, a proposal with a new plan, and back with the smallest.
    private double RoundTrip(LinkBelief link) => Math.Max(
        ShortestRetry, link.LongestTransit(200 + 560 * Count + 110 * Design.BurnTimes.Count) + link.LongestTransit(0));
}
