using System.Diagnostics;
using System.Net;

namespace Swarm.Cluster;

/// <summary>The addresses through which a node can find its cluster again: its seeds, and recent workers.</summary>
internal sealed class Contacts(IReadOnlyList<HostPort> seeds, IPAddress own)
{
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, long> _lastSeen = [];
    private volatile string[] _seeds = [];

    public IReadOnlyList<string> Seeds => _seeds;

    public IEnumerable<string> All => _seeds.Union(_lastSeen.Keys);

    /// <summary>Looks the seeds up again, since a name may move. Safe beside the other members.</summary>
    public async Task ResolveAsync(CancellationToken cancellation) =>
        _seeds = [.. (await HostPort.ResolveAsync(seeds, cancellation)).Select(seed => Outward(seed).ToString())];

    public void Saw(IEnumerable<string> workers)
    {
        foreach (var worker in workers)
            _lastSeen[worker] = Stopwatch.GetTimestamp();

        foreach (var (worker, seen) in _lastSeen)
        {
            if (Stopwatch.GetElapsedTime(seen) > Memory)
                _lastSeen.Remove(worker);
        }
    }

    /// <summary>Many systems resolve their own name to loopback, where a node that faces a network is not.</summary>
    private IPEndPoint Outward(IPEndPoint seed) =>
        IPAddress.IsLoopback(seed.Address) && !IPAddress.IsLoopback(own) ? new IPEndPoint(own, seed.Port) : seed;
}
