using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>What every agent is told before launch, and still knows after a crash.</summary>
internal sealed class Mission
{
    /// <summary>Seconds. No message is repeated sooner, however quick the link.</summary>
    private const double ShortestRetry = 1;

    /// <summary>Seconds allowed for light time and handling, on top of a link's own delays.</summary>
    private const double Slack = 0.05;

    private readonly NetworkSettings _network;

    /// <param name="design">
    /// The transfer as designed: the nominal swarm at time 0, its targets and its settings.
    /// </param>
    /// <param name="referenceBus">The chief's bus, or the one that a virtual reference flies with.</param>
    public Mission(PlanningProblem design, AgentSettings settings, NetworkSettings network, Bus referenceBus)
    {
        (Design, Settings, _network, ReferenceBus) = (design, settings, network, referenceBus);
        LatitudeOrigin = RelativeFrame.About(design.Reference, design.LatitudeOrigin).Origin;
        Names = [.. design.Vehicles.Select(vehicle => vehicle.Name), NetworkSettings.Ground];
        Host = Nodes.Append(Count).First(node => Names[node] == settings.PlannerHost);
        Chief = Nodes.Cast<int?>().FirstOrDefault(node => design.Vehicles[node!.Value].IsChief);
        Electorate = new Electorate([.. Nodes.Select(IsActive)]);
        Timetable = new Timetable(
            design.BurnTimes,
            RoundTrip(network.Default),
            network.Overrides.Values.Append(network.Default).Max(RoundTrip),
            settings.PlannerLatency);
        Rounds = Nodes.Any(IsActive) ? Timetable.Instants.Count : 0;
        FirstLedger = new Ledger(
            Round: -1,
            TargetsDealt: !design.FreeAssignment,
            [.. design.Vehicles.Select(vehicle => new LedgerEntry(new(vehicle.Estimate, []), vehicle.Target))]);
    }

    public PlanningProblem Design { get; }

    public AgentSettings Settings { get; }

    public Bus ReferenceBus { get; }

    public LatitudeOrigin LatitudeOrigin { get; }

    /// <summary>Makes each spacecraft's policy, in place of the one that the settings name.</summary>
    public Func<ITrackingPolicy>? CustomPolicy { get; init; }

    /// <summary>False breaks the protocol on purpose, to show that its checker notices.</summary>
    public bool AuthorityLapses { get; init; } = true;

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

    public int? Chief { get; }

    public Electorate Electorate { get; }

    public Timetable Timetable { get; }

    /// <summary>How many rounds are held: none in a swarm that only coasts.</summary>
    public int Rounds { get; }

    public Ledger FirstLedger { get; }

    public IEnumerable<AgentId> Agents => Nodes
        .SelectMany(node => new[] { AgentId.Spacecraft(node), AgentId.Planner(node) })
        .Concat(Host == Count ? [AgentId.Planner(Host)] : []);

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

    /// <summary>The seconds for which a deputy waits for the chief's half of a differential fix.</summary>
    public double Patience(int node) =>
        Chief is { } chief ? OneWay(_network.Between(Names[chief], Names[node]), AgentWire.FixBytes) : 0;

    private static double OneWay(LinkSettings link, int bytes) =>
        link.Delay + link.Jitter + 8 * bytes / link.Bandwidth + Slack;

    private double RoundTrip(LinkSettings link) => Math.Max(
        ShortestRetry, OneWay(link, AgentWire.ProposalBytes(Count, Design.BurnTimes.Count)) + OneWay(link, 0));
}
