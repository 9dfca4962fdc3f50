using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Swarm.Cluster;

/// <summary>An address as a user writes it: a name or an IP address, and a port.</summary>
internal sealed record HostPort(string Host, int Port)
{
    public static HostPort? TryParse(string text)
    {
        var colon = text.LastIndexOf(':');
        var digits = text.AsSpan(colon + 1);
        if (colon < 1 || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var port))
            return null;

        var host = text[..colon].Trim();
        var kind = Uri.CheckHostName(host);
        var valid = kind != UriHostNameType.Unknown && (kind != UriHostNameType.IPv6 || host.StartsWith('['));
        return valid && port is > 0 and <= IPEndPoint.MaxPort ? new HostPort(host.Trim('[', ']'), port) : null;
    }

    /// <summary>Judged without a look-up: any name but localhost could come to mean another machine.</summary>
    public static bool IsLoopback(string host) => Literal(host) is { } address && IPAddress.IsLoopback(address);

    /// <summary>IPv4 addresses where the name has any, and none where it is unknown.</summary>
    public static async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation)
    {
        if (Literal(host) is { } literal)
            return [literal];

        try
        {
            var all = await Dns.GetHostAddressesAsync(host, cancellation);
            var version4 = Array.FindAll(all, address => address.AddressFamily == AddressFamily.InterNetwork);
            return version4.Length > 0 ? version4 : all;
        }
        catch (SocketException)
        {
            return [];
        }
    }

    /// <summary>Every address behind the name, so that one name of a headless service finds all its nodes.</summary>
    public async Task<IPEndPoint[]> ResolveAsync(CancellationToken cancellation) =>
        [.. (await ResolveAsync(Host, cancellation)).Select(address => new IPEndPoint(address, Port))];

    public static async Task<IPEndPoint[]> ResolveAsync(IEnumerable<HostPort> all, CancellationToken cancellation) =>
        [.. (await Task.WhenAll(all.Select(each => each.ResolveAsync(cancellation)))).SelectMany(found => found)];

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    private static IPAddress? Literal(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(host, out var address) ? address
        : null;
}
