using System.Collections.Immutable;
using Google.Protobuf;
using Swarm.Kernel;
using Swarm.Planner;
using static Swarm.Agents.Central.ValueCodec;
using Body = Swarm.Agents.Central.Proto.Envelope.BodyOneofCase;

namespace Swarm.Agents.Central;

/// <summary>Messages to and from their protobuf forms.</summary>
internal static class MessageCodec
{
    public static Send To(this Message message, AgentId agent) =>
        new(agent, message.GetType().Name, Bytes(Write(message)));

    public static Message Read(ImmutableArray<byte> payload) => Read(Proto.Envelope.Parser.ParseFrom(payload.AsSpan()));

    public static PackedLedger Packed(this Ledger ledger) => new(ledger.Round, new Proto.Ledger
    {
        TargetsAssigned = ledger.TargetsAssigned,
        Entries =
        {
            ledger.Entries.Select(entry =>
                new Proto.LedgerEntry { KnownState = Write(entry.KnownState), Target = { Pack(entry.Target) } }),
        },
    }.ToByteString());

    public static Ledger Unpacked(this PackedLedger packed)
    {
        var ledger = Proto.Ledger.Parser.ParseFrom(packed.Bytes);
        var entries = ledger.Entries.Select(one => new LedgerEntry(Read(one.KnownState), ConstantsIfAny(one.Target)));
        return new(packed.Round, ledger.TargetsAssigned, [.. entries]);
    }

    private static Proto.Envelope Write(Message message) => message switch
    {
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

    private static Message Read(Proto.Envelope envelope) => envelope switch
    {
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

    private static Proto.PackedLedger? Write(PackedLedger? ledger) =>
        ledger is null ? null : new() { Round = ledger.Round, Ledger = ledger.Bytes };

    private static PackedLedger Read(Proto.PackedLedger ledger) => new(ledger.Round, ledger.Ledger);

    private static Proto.KnownState Write(KnownState known) => new()
    {
        Time = known.Estimate.Time,
        Constants = { Pack(known.Estimate.Constants) },
        DifferentialDrag = known.Estimate.DifferentialDrag,
        Covariance = { known.Estimate.Covariance },
        Unconfirmed = { Pack(known.Unconfirmed) },
    };

    private static KnownState Read(Proto.KnownState packed) => new(
        new Estimate(packed.Time, Constants(packed.Constants), packed.DifferentialDrag, [.. packed.Covariance]),
        Unpack(packed.Unconfirmed));

    private static Proto.Status? Write(Status? status)
    {
        if (status is not var (reference, known, hasDifferentialFixes, intent))
            return null;
        return new Proto.Status
        {
            Reference = { Pack(reference) },
            KnownState = Write(known),
            HasDifferentialFixes = hasDifferentialFixes,
            CanBurn = intent.CanBurn,
            PlanVersion = intent.PlanVersion,
            Burns = { Pack(intent.Burns) },
            WithinBound = intent.WithinBound,
            ReplanCause = (int)intent.ReplanCause,
        };
    }

    private static Status? Read(Proto.Status? status) => status is null ? null : new(
        State(status.Reference),
        Read(status.KnownState),
        status.HasDifferentialFixes,
        new Intent(
            status.CanBurn, status.PlanVersion, Unpack(status.Burns), status.WithinBound,
            (ReplanCause)status.ReplanCause));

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
