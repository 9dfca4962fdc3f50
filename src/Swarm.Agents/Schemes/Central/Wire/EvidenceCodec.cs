using Swarm.Kernel;
using static Swarm.Agents.Central.ValueCodec;

namespace Swarm.Agents.Central;

/// <summary>Evidence to and from traces.</summary>
internal static class EvidenceCodec
{
    public static Trace ToTrace(this Entitled entitled) => new(
        nameof(Entitled),
        Bytes(new Proto.Entitled { Round = entitled.Round, Burn = Pack(entitled.Burn), Lapses = entitled.Lapses }));

    public static Trace ToTrace(this Certified certified) => new(nameof(Certified), Bytes(new Proto.Certified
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
    }));

    public static Evidence Read(Trace trace)
    {
        if (trace.Kind == nameof(Entitled))
        {
            var entitled = Proto.Entitled.Parser.ParseFrom(trace.Payload.AsSpan());
            return new Entitled(entitled.Round, Unpack(entitled.Burn), entitled.Lapses);
        }

        var certified = Proto.Certified.Parser.ParseFrom(trace.Payload.AsSpan());
        return new Certified(
            certified.Round,
            certified.Time,
            (Basis)certified.Basis,
            [.. certified.Arcs.Select(arc => new Coverage(arc.EstimateTime, Unpack(arc.Burns)))],
            Read(certified.Tightest),
            Read(certified.Conflict));
    }

    private static double[] Write(Clearance? clearance) => clearance is { } c ? [c.Separation, c.Required] : [];

    private static Clearance? Read(IReadOnlyList<double> pair) =>
        pair is [var separation, var required] ? new Clearance(separation, required) : null;
}
