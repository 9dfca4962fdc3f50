using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>A worker in the cluster, named by its HOST:PORT.</summary>
/// <param name="Reachable">False from when it is suspected until it answers again or is expelled.</param>
internal sealed record Peer(string Address, bool Reachable = true);

internal sealed record Arrival(string Sender, Parcel Parcel);

/// <summary>The cluster as work sees it. A message arrives whole or not at all, and nobody is told which.</summary>
internal interface IWire
{
    event Action<Arrival>? Received;

    /// <summary>In order of address.</summary>
    IReadOnlyList<Peer> Workers { get; }

    void Send(string address, Parcel parcel);
}
