using System.Net;
using System.Net.Sockets;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>What a node asks of the network outside Akka: its own address, and why nobody answers.</summary>
internal static class NodeNetwork
{
    private static readonly TimeSpan KnockTimeout = TimeSpan.FromSeconds(2);

    public static async Task<IPAddress> OwnAddressAsync(NodeSettings settings, CancellationToken cancellation)
    {
        if (settings.Host is { } host)
        {
            return (await HostPort.ResolveAsync(host, cancellation)).FirstOrDefault()
                ?? throw new UnfinishedException($"this node's host name, {host}, is unknown");
        }

        var seeds = await HostPort.ResolveAsync(settings.Seeds, cancellation);
        if (seeds.Length == 0 && settings.Seeds.Count > 0)
            throw new UnfinishedException($"cannot reach the cluster: {settings.Seeds[0].Host} is an unknown name");
        if (Array.Find(seeds, seed => !IPAddress.IsLoopback(seed.Address)) is not { } remote)
            return settings.Seeds is [{ Host: "::1" }, ..] ? IPAddress.IPv6Loopback : IPAddress.Loopback;

        try
        {
            // Connecting a datagram socket sends nothing, but picks the route.
            using var socket = new Socket(remote.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            await socket.ConnectAsync(remote, cancellation);
            return ((IPEndPoint)socket.LocalEndPoint!).Address;
        }
        catch (SocketException error)
        {
            throw new UnfinishedException($"cannot reach the cluster at {remote}: {error.Message}", error);
        }
    }

    public static async Task<string> ExplainSilenceAsync(NodeSettings settings)
    {
        var causes = await Task.WhenAll(settings.Seeds.Select(async seed =>
            $"{seed} {Explain(await KnockAsync(seed), settings.Tls)}"));
        var seconds = settings.JoinTimeout.TotalSeconds;
        return $"cannot reach the cluster within {seconds:0.#} s: {string.Join("; ", causes)}";
    }

    /// <summary>Opens a connection and closes it again.</summary>
    public static async Task<SocketError> KnockAsync(HostPort node)
    {
        using var patience = new CancellationTokenSource(KnockTimeout);
        try
        {
            if (await node.ResolveAsync(patience.Token) is not [var address, ..])
                return SocketError.HostNotFound;

            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(address, patience.Token);
            return SocketError.Success;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return (error as SocketException)?.SocketErrorCode ?? SocketError.TimedOut;
        }
    }

    private static string Explain(SocketError knock, MutualTls? tls)
    {
        const string Silent = "listens but does not answer";
        const string Otherwise = "goes by another address (its --host), or is not a swarm node";
        return knock switch
        {
            SocketError.HostNotFound => "is an unknown name",
            SocketError.ConnectionRefused => "refuses connections. Start a worker there with 'swarm node'",
            not SocketError.Success => "does not answer",
            _ when tls is null => $"{Silent}. It wants TLS (--tls), {Otherwise}",
            _ when tls.LastRefusal is { } refusal => $"failed the TLS handshake: {refusal}",
            _ => $"{Silent}. It refuses this certificate, has no TLS, {Otherwise}",
        };
    }
}
