using Google.Protobuf;
using static Swarm.Agents.ValueCodec;
using Stimuli = Swarm.Agents.Proto.Input.StimulusOneofCase;

namespace Swarm.Agents;

/// <summary>
/// The bytes of agents' inputs and outputs, and the sizes of their messages. Every bit survives the trip.
/// </summary>
internal static class AgentWire
{
    /// <summary>What a link adds to a message: a CCSDS space packet header, two addresses and a checksum.</summary>
    private const int Framing = 12;

    /// <summary>At least the size of a chief's fix.</summary>
    public const int FixBytes = 128;

    /// <summary>About the size of the largest message, a proposal with a new plan, for timing the retries.</summary>
    public static int ProposalBytes(int spacecraft, int instants) => 200 + 560 * spacecraft + 110 * instants;

    public static int SizeOf(Message message) => Framing + MessageCodec.Write(message).CalculateSize();

    public static byte[] Encode(IEnumerable<AgentInput> inputs) =>
        new Proto.Inputs { Items = { inputs.Select(Write) } }.ToByteArray();

    public static byte[] Encode(IEnumerable<AgentOutput> outputs) => new Proto.Outputs
    {
        Items = { outputs.Select(output => new Proto.Output { Effects = { output.Effects.Select(Write) } }) },
    }.ToByteArray();

    public static IReadOnlyList<AgentInput> DecodeInputs(ReadOnlySpan<byte> bytes) =>
    [
        .. Proto.Inputs.Parser.ParseFrom(bytes).Items
            .Select(input => new AgentInput(AgentId.FromIndex(input.To), input.Time, Read(input))),
    ];

    public static IReadOnlyList<AgentOutput> DecodeOutputs(ReadOnlySpan<byte> bytes) =>
    [
        .. Proto.Outputs.Parser.ParseFrom(bytes).Items
            .Select(output => new AgentOutput([.. output.Effects.Select(Read)])),
    ];

    private static Proto.Input Write(AgentInput input)
    {
        Proto.Input packed = input.Stimulus switch
        {
            Boot(var afterCrash) => new() { BootAfterCrash = afterCrash },
            Crash => new() { Crash = true },
            Alarm alarm => new() { Alarm = Write(alarm, time: 0) },
            Measurement(var fix, var ephemeris) =>
                new() { Measurement = new() { Fix = Pack(fix), Ephemeris = { Pack(ephemeris) } } },
            ThrusterStatus(var works) => new() { ThrusterWorks = works },
            Delivery(var from, var message) => new() { Delivery = Write(from, message) },
            var other => throw new ArgumentException($"{other.GetType().Name} has no wire form.", nameof(input)),
        };
        (packed.To, packed.Time) = (input.To.Index, input.Time);
        return packed;
    }

    private static Stimulus Read(Proto.Input input) => input switch
    {
        { StimulusCase: Stimuli.BootAfterCrash } => new Boot(input.BootAfterCrash),
        { StimulusCase: Stimuli.Crash } => new Crash(),
        { Alarm: { } alarm } => Read(alarm),
        { Measurement: { Fix: var fix, Ephemeris: var ephemeris } } =>
            new Measurement(Unpack(fix), ephemeris.Count > 0 ? State(ephemeris) : null),
        { StimulusCase: Stimuli.ThrusterWorks } => new ThrusterStatus(input.ThrusterWorks),
        { Delivery: { } post } => new Delivery(AgentId.FromIndex(post.Agent), MessageCodec.Read(post.Envelope)),
        _ => throw new InvalidDataException("An input has no stimulus."),
    };

    private static Proto.Effect Write(Effect effect) => effect switch
    {
        Send(var to, var message) => new() { Send = Write(to, message) },
        SetAlarm(var time, var alarm) => new() { SetAlarm = Write(alarm, time) },
        Fire(var burn, var version) => new() { Fire = new() { Burn = Pack(burn), PlanVersion = version } },
        Adopt(var version, var target) => new() { Adopt = new() { PlanVersion = version, Target = { Pack(target) } } },
        Entitled(var round, var burn, var lapses) =>
            new() { Entitled = new() { Round = round, Burn = Pack(burn), Lapses = lapses } },
        Certified certified => new() { Certified = Write(certified) },
        Note(var kind, var reason, var isNominal) =>
            new() { Note = new() { Kind = (int)kind, Reason = reason, IsNominal = isNominal } },
        Telemetry(var time, var constants, var sigma) =>
            new() { Telemetry = new() { Time = time, Constants = { Pack(constants) }, Sigma = { Pack(sigma) } } },
        _ => throw new ArgumentException($"{effect.GetType().Name} has no wire form.", nameof(effect)),
    };

    private static Effect Read(Proto.Effect effect) => effect switch
    {
        { Send: { } post } => new Send(AgentId.FromIndex(post.Agent), MessageCodec.Read(post.Envelope)),
        { SetAlarm: { } alarm } => new SetAlarm(alarm.Time, Read(alarm)),
        { Fire: { } fire } => new Fire(Unpack(fire.Burn), fire.PlanVersion),
        { Adopt: { } adopt } => new Adopt(adopt.PlanVersion, ConstantsIfAny(adopt.Target)),
        { Entitled: { } entitled } => new Entitled(entitled.Round, Unpack(entitled.Burn), entitled.Lapses),
        { Certified: { } certified } => Read(certified),
        { Note: { } note } => new Note((NoteKind)note.Kind, note.Reason, note.IsNominal),
        { Telemetry: { } told } => new Telemetry(told.Time, Constants(told.Constants), Constants(told.Sigma)),
        _ => throw new InvalidDataException("An effect has no kind."),
    };

    private static Proto.Post Write(AgentId agent, Message message) =>
        new() { Agent = agent.Index, Envelope = MessageCodec.Write(message) };

    private static Proto.Alarm Write(Alarm alarm, double time) =>
        new() { Kind = (int)alarm.Kind, Round = alarm.Round, Time = time };

    private static Alarm Read(Proto.Alarm alarm) => new((AlarmKind)alarm.Kind, alarm.Round);

    private static Proto.Certified Write(Certified certified) => new()
    {
        Round = certified.Round,
        Time = certified.Time,
        Basis = (int)certified.Basis,
        Arcs =
        {
            certified.Arcs.Select(arc =>
                new Proto.Coverage { EstimateTime = arc.EstimateTime, Burns = { Pack(arc.Burns) } }),
        },
        Tightest = { Write(certified.Tightest) },
        Conflict = { Write(certified.Conflict) },
    };

    private static Certified Read(Proto.Certified certified) => new(
        certified.Round,
        certified.Time,
        (Basis)certified.Basis,
        [.. certified.Arcs.Select(arc => new Coverage(arc.EstimateTime, Unpack(arc.Burns)))],
        ReadClearance(certified.Tightest),
        ReadClearance(certified.Conflict));

    private static double[] Write(Clearance? clearance) => clearance is { } c ? [c.Separation, c.Required] : [];

    private static Clearance? ReadClearance(IReadOnlyList<double> pair) =>
        pair is [var separation, var required] ? new Clearance(separation, required) : null;
}
