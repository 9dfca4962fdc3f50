using System.Collections.Immutable;
using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>
/// The bytes of agents' inputs and outputs, for hosts in other processes of the same build. Every bit survives.
/// </summary>
internal static class AgentWire
{
    public static byte[] Encode(AgentInput input) =>
        Written(writer => Write(writer, [input.To.Index, input.Time, .. Fields(input.Stimulus)]));

    public static byte[] Encode(AgentOutput output) => Written(writer =>
    {
        foreach (var effect in output.Effects)
            Write(writer, Fields(effect));
    });

    public static AgentInput DecodeInput(ReadOnlySpan<byte> bytes)
    {
        using var r = new Reader(bytes.ToArray());
        return new(r.Agent(), r.ReadDouble(), r.ReadString() switch
        {
            nameof(Boot) => new Boot(r.ReadBoolean(), r.Bytes()),
            nameof(Crash) => new Crash(),
            nameof(TimerElapsed) => new TimerElapsed(r.ReadString()),
            nameof(Measurement) =>
                new Measurement(new(r.ReadDouble(), r.State(), r.State()), r.ReadBoolean() ? r.State() : null),
            nameof(ThrusterStatus) => new ThrusterStatus(r.ReadBoolean()),
            nameof(Packet) => new Packet(r.Agent(), r.ReadString(), r.Bytes()),
            _ => throw new InvalidDataException("An input is of no known kind."),
        });
    }

    public static AgentOutput DecodeOutput(ReadOnlySpan<byte> bytes)
    {
        using var r = new Reader(bytes.ToArray());
        List<Effect> effects = [];
        while (r.BaseStream.Position < bytes.Length)
        {
            effects.Add(r.ReadString() switch
            {
                nameof(Send) => new Send(r.Agent(), r.ReadString(), r.Bytes()),
                nameof(Broadcast) => new Broadcast(r.ReadString(), r.Bytes()),
                nameof(SetTimer) => new SetTimer(r.ReadDouble(), r.ReadString()),
                nameof(Fire) => new Fire(new(r.ReadDouble(), r.Vector(), r.ReadDouble()), r.ReadInt32()),
                nameof(Store) => new Store(r.Bytes()),
                nameof(Log) => new Log(r.ReadString(), r.ReadString()),
                nameof(ClaimPlan) => new ClaimPlan(r.ReadInt32()),
                nameof(ClaimMargin) => new ClaimMargin(r.ReadDouble(), r.NumberIfAny(), r.NumberIfAny()),
                nameof(ClaimEstimate) => new ClaimEstimate(r.ReadDouble(), r.Constants(), r.Constants()),
                nameof(ClaimNoPlan) => new ClaimNoPlan(r.ReadBoolean() ? r.ReadString() : null),
                nameof(Trace) => new Trace(r.ReadString(), r.Bytes()),
                _ => throw new InvalidDataException("An effect is of no known kind."),
            });
        }

        return new(effects);
    }

    // The type's name, and then its fields in the order of its constructor.
    private static object?[] Fields(object value) =>
    [
        value.GetType().Name,
        .. value switch
        {
            Boot(var afterCrash, var stored) => (object?[])[afterCrash, stored],
            Crash => [],
            TimerElapsed(var tag) => [tag],
            Measurement(var fix, var state) => [fix.Time, fix.Absolute, fix.Carrier, state is not null, state],
            ThrusterStatus(var works) => [works],
            Packet(var from, var kind, var payload) => [from.Index, kind, payload],
            Send(var to, var kind, var payload) => [to.Index, kind, payload],
            Broadcast(var kind, var payload) => [kind, payload],
            SetTimer(var time, var tag) => [time, tag],
            Fire(var burn, var version) => [burn.Time, burn.Rtn, burn.Duration, version],
            Store(var stored) => [stored],
            Log(var kind, var text) => [kind, text],
            ClaimPlan(var version) => [version],
            ClaimMargin(var time, var margin, var need) => [time, margin is not null, margin, need is not null, need],
            ClaimEstimate(var time, var constants, var sigma) => [time, constants, sigma],
            ClaimNoPlan(var reason) => [reason is not null, reason],
            Trace(var kind, var payload) => [kind, payload],
            _ => throw new ArgumentException($"{value.GetType().Name} has no wire form.", nameof(value)),
        },
    ];

    private static void Write(BinaryWriter writer, object?[] fields)
    {
        foreach (var field in fields)
        {
            switch (field)
            {
                case bool flag:
                    writer.Write(flag);
                    break;
                case int whole:
                    writer.Write(whole);
                    break;
                case double number:
                    writer.Write(number);
                    break;
                case string text:
                    writer.Write(text);
                    break;
                case ImmutableArray<byte> bytes:
                    writer.Write(bytes.Length);
                    writer.Write(bytes.AsSpan());
                    break;
                case Vec3(var x, var y, var z):
                    Write(writer, [x, y, z]);
                    break;
                case InertialState(var position, var velocity):
                    Write(writer, [position, velocity]);
                    break;
                case IntegrationConstants constants:
                    Array.ForEach(constants.ToArray(), writer.Write);
                    break;
            }
        }
    }

    private static byte[] Written(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    private sealed class Reader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
    {
        public AgentId Agent() => AgentId.FromIndex(ReadInt32());

        public ImmutableArray<byte> Bytes() => [.. ReadBytes(ReadInt32())];

        public double? NumberIfAny() => ReadBoolean() ? ReadDouble() : null;

        public Vec3 Vector() => new(ReadDouble(), ReadDouble(), ReadDouble());

        public InertialState State() => new(Vector(), Vector());

        public IntegrationConstants Constants() =>
            new(ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble());
    }
}
