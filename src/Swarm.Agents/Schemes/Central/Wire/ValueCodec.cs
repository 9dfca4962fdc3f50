using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Swarm.Dynamics;

namespace Swarm.Agents.Central;

/// <summary>Small values to and from their protobuf forms. An absent value is an empty list.</summary>
internal static class ValueCodec
{
    public static double[] Pack(IntegrationConstants? constants) => constants?.ToArray() ?? [];

    public static double[] Pack(InertialState? state) => state is var (r, v) ? [r.X, r.Y, r.Z, v.X, v.Y, v.Z] : [];

    public static Proto.Burn Pack(Burn burn) =>
        new() { Time = burn.Time, Rtn = { burn.Rtn.X, burn.Rtn.Y, burn.Rtn.Z }, Duration = burn.Duration };

    public static IEnumerable<Proto.Burn> Pack(IEnumerable<Burn> burns) => burns.Select(Pack);

    public static ImmutableArray<byte> Bytes(IMessage message) =>
        ImmutableCollectionsMarshal.AsImmutableArray(message.ToByteArray());

    public static IntegrationConstants Constants(IList<double> c) => new(c[0], c[1], c[2], c[3], c[4], c[5]);

    public static IntegrationConstants? ConstantsIfAny(IList<double> c) => c.Count > 0 ? Constants(c) : null;

    public static InertialState State(IList<double> s) => new(new(s[0], s[1], s[2]), new(s[3], s[4], s[5]));

    public static Burn Unpack(Proto.Burn burn) =>
        new(burn.Time, new(burn.Rtn[0], burn.Rtn[1], burn.Rtn[2]), burn.Duration);

    public static Burn[] Unpack(IEnumerable<Proto.Burn> burns) => [.. burns.Select(Unpack)];
}
