using System.Net;
using Akka.Actor;
using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>The one actor of ours that other nodes can address. It turns away other builds, and joins pieces.</summary>
internal sealed class GatewayActor : ReceiveActor
{
    public const string Name = "gateway";

    public GatewayActor(ClusterNode node)
    {
        var pieces = new Pieces();
        var membership = Context.ActorOf(Props.Create(() => new MembershipActor(node)), "membership");
        Receive<Piece>(piece => IPEndPoint.TryParse(piece.Sender, out _), piece =>
        {
            if (piece.Build != node.Settings.Build)
            {
                node.Refuse(piece);
            }
            else if (pieces.Add(piece) is { } parcel)
            {
                var arrival = new Arrival(piece.Sender, parcel);
                if (parcel.Greeting is null)
                    node.Deliver(arrival);
                else
                    membership.Tell(arrival);
            }
        });
    }
}
