using System.Net;
using System.Net.Sockets;

namespace Swarm.Runtime;

/// <summary>What a node asks of the network outside Akka: its own address, and why nobody answers.</summary>
internal static class NodeNetwork
{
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
            $"{seed} {await ProbeAsync(seed, settings.Tls)}"));
        var seconds = settings.JoinTimeout.TotalSeconds;
        return $"cannot reach the cluster within {seconds:0.#} s: {string.Join("; ", causes)}";
    }

    private static async Task<string> ProbeAsync(HostPort seed, MutualTls? tls)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            if (await seed.ResolveAsync(patience.Token) is not [var address, ..])
                return "is an unknown name";

            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(address, patience.Token);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionRefused)
        {
            return "refuses connections. Start a worker there with 'swarm node'";
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return "does not answer";
        }

        const string Otherwise = "goes by another address (its --host), or is not a swarm node";
        return tls?.LastRefusal is { } refusal ? $"failed the TLS handshake: {refusal}"
            : tls is null ? $"listens but does not answer. It wants TLS (--tls), {Otherwise}"
            : $"listens but does not answer. It refuses this certificate, has no TLS, {Otherwise}";
    }
}
