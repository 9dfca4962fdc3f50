using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>
/// The swarm as a planner knows it in one round: from reports where it has them, else from the ledger.
/// </summary>
internal sealed class Situation
{
    private readonly Mission _mission;
    private readonly Poll _poll;
    private readonly PlanningProblem _problem;

    public Situation(Mission mission, int round, Poll poll)
    {
        (_mission, _poll, Round, Time) = (mission, poll, round, mission.Timetable.Instants[round]);
        Steerable = [.. mission.Nodes.Where(node => mission.IsActive(node) && IntentOf(node) is { CanBurn: true })];
        // Whoever knows its own offset from the reference best also knows the reference best.
        var witness = mission.Nodes.Select(poll.StatusOf).OfType<Status>()
            .MinBy(status => status.KnownState.Estimate.Covariance[Estimate.Size + 1])!;
        _problem = mission.Design with
        {
            ReferenceTime = Time,
            Reference = witness.Reference,
            LatitudeOrigin = mission.Briefing.Orbit.LatitudeOrigin,
            BurnTimes = [.. mission.Timetable.Instants.Skip(round)],
            FreeAssignment = !poll.Ledger.TargetsAssigned,
            InFlight = true,
            Vehicles = [.. mission.Nodes.Select(ToVehicle)],
        };
    }

    public int Round { get; }

    /// <summary>The round's burn instant.</summary>
    public double Time { get; }

    /// <summary>The active spacecraft that have reported an estimate and a working thruster.</summary>
    public HashSet<int> Steerable { get; }

    /// <summary>Whether this is the transfer as designed: the first round, with every active spacecraft.</summary>
    public bool IsNominal => Round == 0 && Steerable.Count == _mission.Nodes.Count(_mission.IsActive);

    /// <summary>Null for a spacecraft that is silent, or has no estimate.</summary>
    public Intent? IntentOf(int node) => _poll.StatusOf(node)?.Intent;

    /// <summary>Certifies these burns as they stand, so with no allowance for tracking.</summary>
    public Certificate Check(IReadOnlyList<IReadOnlyList<Burn>> burns) =>
        Certificate.Check(_problem with { TrackingBound = 0 }, burns);

    /// <summary>Runs Algorithm 1.</summary>
    /// <param name="steered">Those that must reach their targets.</param>
    /// <param name="escaping">Those that must get off their present arcs at once.</param>
    public PlanResult Plan(IReadOnlySet<int> steered, IReadOnlySet<int> escaping) => TransferPlanner.Plan(_problem with
    {
        Vehicles =
        [
            .. _problem.Vehicles.Select((vehicle, node) => vehicle with
            {
                Target = steered.Contains(node) ? vehicle.Target : null,
                Escapes = escaping.Contains(node),
                WarmStart = steered.Contains(node) && IntentOf(node) is { Burns: [_, ..] burns } ? burns : null,
            }),
        ],
    });

    /// <summary>For each spacecraft, its burn at this instant if it has one.</summary>
    public Burn?[] Due(IEnumerable<IReadOnlyList<Burn>> burns) =>
        [.. burns.Select(own => own is [var first, ..] && first.Time == Time ? first : (Burn?)null)];

    /// <summary>The ledger that holds once these burns are granted.</summary>
    /// <param name="assigned">A new plan, whose targets are then fixed.</param>
    public Ledger Write(IReadOnlyList<Burn?> grants, PlanResult? assigned) => new(
        Round,
        _poll.Ledger.TargetsAssigned || assigned is not null,
        [
            .. _problem.Vehicles.Select((vehicle, node) => new LedgerEntry(
                new(vehicle.Estimate, grants[node] is { } burn ? [.. vehicle.Committed, burn] : vehicle.Committed),
                assigned?.Vehicles[node].Target ?? _poll.Ledger.Entries[node].Target)),
        ]);

    private Vehicle ToVehicle(int node)
    {
        var (status, entry) = (_poll.StatusOf(node), _poll.Ledger.Entries[node]);
        var (estimate, unconfirmed) = status?.KnownState ?? entry.KnownState;
        return _mission.Design.Vehicles[node] with
        {
            Estimate = estimate,
            Committed = unconfirmed,
            Target = Steerable.Contains(node) ? entry.Target : null,
            HasDifferentialFixes = status?.HasDifferentialFixes ?? false,
        };
    }
}
