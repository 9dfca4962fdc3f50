using System.Net;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;

namespace Swarm.Cluster;

/// <summary>Akka's settings for the actor system that faces the network. Users' files cannot change them.</summary>
internal static class RemotingSetup
{
    public const string SystemName = "swarm";
    public const string WorkerRole = "worker";

    private const string ClosedWire = """
        akka.actor {
          serialization-settings.allow-unregistered-types = off
          serializers {
            piece = "Swarm.Cluster.PieceSerializer, Swarm.Cluster"
            json = "Swarm.Cluster.NoJson, Swarm.Cluster"
            proto = "Swarm.Cluster.NoNamedProtobuf, Swarm.Cluster"
            daemon-create = "Swarm.Cluster.NoRemoteDeployment, Swarm.Cluster"
            bytes = "Swarm.Cluster.NoRawBytes, Swarm.Cluster"
            akka-misc = "Swarm.Cluster.NoMiscellany, Swarm.Cluster"
            primitive = "Swarm.Cluster.NoPrimitives, Swarm.Cluster"
            akka-system-msg = "Swarm.Cluster.NoSystemMessages, Swarm.Cluster"
            reliable-delivery = "Swarm.Cluster.NoReliableDelivery, Swarm.Cluster"
          }
          serialization-bindings { "Swarm.Cluster.Wire.Piece, Swarm.Cluster" = piece }
        }
        akka.remote {
          untrusted-mode = on
          trusted-selection-paths = [
            "/user/gateway",
            "/system/cluster/core/daemon",
            "/system/cluster/heartbeatReceiver",
            "/system/cluster/core/daemon/heartbeatSender"
          ]
        }
        """;

    private const string LifeCycle = """
        akka.actor.provider = cluster
        akka.log-dead-letters = off
        akka.scheduler.tick-duration = 33ms
        # The process decides when it ends. With Akka's hook, SIGTERM leaves it running.
        akka.coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
        akka.remote {
          startup-timeout = 60s
          flush-wait-on-shutdown = 200ms
          retry-gate-closed-for = 500ms
          # An expelled node has to be told so before it can start afresh.
          prune-quarantine-marker-after = 1s
          # On Linux this would let two nodes share one port unawares.
          dot-netty.tcp.tcp-reuse-addr = off
        }
        akka.cluster {
          # MembershipActor expels silent nodes. Akka's resolvers end the minority, which may be the only survivor.
          downing-provider-class = ""
          run-coordinated-shutdown-when-down = off
          periodic-tasks-initial-delay = 100ms
          gossip-interval = 250ms
          leader-actions-interval = 250ms
          unreachable-nodes-reaper-interval = 250ms
          failure-detector {
            implementation-class = "Akka.Remote.DeadlineFailureDetector, Akka.Remote"
            heartbeat-interval = 500ms
          }
        }
        """;

    /// <param name="address">Where other nodes find this one.</param>
    public static ActorSystemSetup For(NodeSettings settings, IPEndPoint address)
    {
        var logLevel = Environment.GetEnvironmentVariable("SWARM_AKKA_LOG")?.ToUpperInvariant() is
            ("DEBUG" or "INFO" or "WARNING" or "ERROR") and var level ? level : "OFF";
        var pause = (long)settings.SuspectAfter.TotalMilliseconds;
        var node = FormattableString.Invariant($$"""
            akka { loglevel = {{logLevel}}, stdout-loglevel = {{logLevel}} }
            akka.remote.dot-netty.tcp {
              hostname = "{{settings.Bind ?? address.Address}}"
              public-hostname = "{{address.Address}}"
              port = {{address.Port}}
              enable-ssl = {{(settings.Tls is null ? "off" : "on")}}
            }
            akka.cluster.roles = [{{(settings.Slots > 0 ? WorkerRole : "submitter")}}]
            akka.cluster.failure-detector.acceptable-heartbeat-pause = {{pause}}ms
            """);
        var config = ConfigurationFactory.ParseString(node)
            .WithFallback(ConfigurationFactory.ParseString(ClosedWire))
            .WithFallback(ConfigurationFactory.ParseString(LifeCycle));
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        return settings.Tls is null ? setup : setup.And(settings.Tls.ToSetup());
    }
}
