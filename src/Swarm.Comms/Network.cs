using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Comms;

/// <summary>Every link of a swarm. It decides whether and when a message arrives; the caller carries it.</summary>
internal sealed class Network(NetworkSettings settings, long seed)
{
    private readonly Dictionary<(string From, string To), Link> _links = [];

    /// <summary>Sends one message. On each directed pair, times must not go back.</summary>
    /// <param name="fromPosition">In GCRF. Null for the ground, which is always in view and in range.</param>
    /// <param name="toPosition">Likewise.</param>
    public Transmission Send(string from, string to, double time, int bytes, Vec3? fromPosition, Vec3? toPosition)
    {
        ref var link = ref CollectionsMarshal.GetValueRefOrAddDefault(_links, (from, to), out _);
        link ??= new Link(settings.Between(from, to), new RandomStream(seed, "link", from, to));
        var sight = fromPosition is { } a && toPosition is { } b ? LineOfSight.Between(a, b) : LineOfSight.Clear;
        return link.Send(time, bytes, sight);
    }
}
