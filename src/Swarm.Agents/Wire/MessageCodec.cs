using System.Runtime.CompilerServices;
using Swarm.Planner;
using static Swarm.Agents.ValueCodec;
using Body = Swarm.Agents.Proto.Envelope.BodyOneofCase;

namespace Swarm.Agents;

/// <summary>Messages to and from their protobuf forms.</summary>
internal static class MessageCodec
{
    // One ledger goes to every spacecraft.
    private static readonly ConditionalWeakTable<Ledger, Proto.Ledger> PackedLedgers = [];

    public static Proto.Envelope Write(Message message) => message switch
    {
        ChiefFix(var fix) => new() { ChiefFix = Pack(fix) },
        Nomination(var round) => new() { Round = round, Nomination = true },
        Call(var round, var ledgerRound) => new() { Round = round, CallWithLedgerRound = ledgerRound },
        Report(var round, var vote, var remembers, var ledger, var status) => new()
        {
            Round = round,
            Report = new() { Vote = vote, Remembers = remembers, NewerLedger = Write(ledger), Status = Write(status) },
        },
        Proposal(var round, var ledger, var version, var plan) => new()
        {
            Round = round,
            Proposal = new() { Ledger = Write(ledger), PlanVersion = version, Plan = Write(plan) },
        },
        Acceptance(var round) => new() { Round = round, Acceptance = true },
        GoAhead(var round, var burn) => new() { Round = round, GoAhead = Pack(burn) },
        Acknowledgement(var round) => new() { Round = round, Acknowledgement = true },
        _ => throw new ArgumentException($"{message.GetType().Name} has no wire form.", nameof(message)),
    };

    public static Message Read(Proto.Envelope envelope) => envelope switch
    {
        { ChiefFix: { } fix } => new ChiefFix(Unpack(fix)),
        { BodyCase: Body.Nomination } => new Nomination(envelope.Round),
        { BodyCase: Body.CallWithLedgerRound } => new Call(envelope.Round, envelope.CallWithLedgerRound),
        { Report: { } report } => new Report(
            envelope.Round, report.Vote, report.Remembers, report.NewerLedger is { } ledger ? Read(ledger) : null,
            Read(report.Status)),
        { Proposal: { } proposal } =>
            new Proposal(envelope.Round, Read(proposal.Ledger), proposal.PlanVersion, Read(proposal.Plan)),
        { BodyCase: Body.Acceptance } => new Acceptance(envelope.Round),
        { GoAhead: { } burn } => new GoAhead(envelope.Round, Unpack(burn)),
        { BodyCase: Body.Acknowledgement } => new Acknowledgement(envelope.Round),
        _ => throw new InvalidDataException("A message has no body."),
    };

    private static Proto.Ledger? Write(Ledger? ledger) => ledger is null ? null : PackedLedgers.GetValue(ledger, Lay);

    private static Proto.Ledger Lay(Ledger ledger) => new()
    {
        Round = ledger.Round,
        TargetsDealt = ledger.TargetsDealt,
        Entries =
        {
            ledger.Entries.Select(entry =>
                new Proto.LedgerEntry { Whereabouts = Write(entry.Whereabouts), Target = { Pack(entry.Target) } }),
        },
    };

    private static Ledger Read(Proto.Ledger ledger) => new(
        ledger.Round,
        ledger.TargetsDealt,
        [.. ledger.Entries.Select(entry => new LedgerEntry(Read(entry.Whereabouts), ConstantsIfAny(entry.Target)))]);

    private static Proto.Whereabouts Write(Whereabouts whereabouts) => new()
    {
        Time = whereabouts.Estimate.Time,
        Constants = { Pack(whereabouts.Estimate.Constants) },
        DifferentialDrag = whereabouts.Estimate.DifferentialDrag,
        Covariance = { whereabouts.Estimate.Covariance },
        Unconfirmed = { Pack(whereabouts.Unconfirmed) },
    };

    private static Whereabouts Read(Proto.Whereabouts packed) => new(
        new Estimate(packed.Time, Constants(packed.Constants), packed.DifferentialDrag, [.. packed.Covariance]),
        Unpack(packed.Unconfirmed));

    private static Proto.Status? Write(Status? status)
    {
        if (status is not var (reference, whereabouts, hasDifferentialFixes, intent))
            return null;
        var packed = new Proto.Status
        {
            Reference = { Pack(reference) },
            Whereabouts = Write(whereabouts),
            HasDifferentialFixes = hasDifferentialFixes,
            CanBurn = intent.CanBurn,
            PlanVersion = intent.PlanVersion,
            Burns = { Pack(intent.Burns) },
            WithinBound = intent.WithinBound,
        };
        if (intent.ReplanReason is { } reason)
            packed.ReplanReason = reason;
        return packed;
    }

    private static Status? Read(Proto.Status? status) => status is null ? null : new(
        State(status.Reference),
        Read(status.Whereabouts),
        status.HasDifferentialFixes,
        new Intent(
            status.CanBurn, status.PlanVersion, Unpack(status.Burns), status.WithinBound,
            status.HasReplanReason ? status.ReplanReason : null));

    private static Proto.VehiclePlan? Write(VehiclePlan? plan) => plan is null ? null : new()
    {
        Name = plan.Name,
        Target = { Pack(plan.Target) },
        Burns = { Pack(plan.Burns) },
        Waypoints =
        {
            plan.Waypoints.Select(point => new Proto.Waypoint
            {
                Time = point.Time,
                Constants = { Pack(point.Constants) },
                Allowance = point.Allowance,
            }),
        },
        Final = { Pack(plan.Final) },
        DifferentialDrag = plan.DifferentialDrag,
    };

    private static VehiclePlan? Read(Proto.VehiclePlan? plan) => plan is null ? null : new(
        plan.Name,
        ConstantsIfAny(plan.Target),
        Unpack(plan.Burns),
        [.. plan.Waypoints.Select(point => new Waypoint(point.Time, Constants(point.Constants), point.Allowance))],
        Constants(plan.Final),
        plan.DifferentialDrag);
}
