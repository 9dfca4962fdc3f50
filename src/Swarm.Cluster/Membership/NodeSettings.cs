using System.Net;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>How one process takes part in a cluster, as a worker or as the submitter of work.</summary>
internal sealed record NodeSettings
{
    public const int DefaultPort = 25520;

    /// <summary>Where other nodes find this one. By default loopback, or the address that faces the seeds.</summary>
    public string? Host { get; init; }

    /// <summary>The interface to listen on, where that is not <see cref="Host"/>.</summary>
    public IPAddress? Bind { get; init; }

    /// <summary>Zero takes any free port.</summary>
    public int Port { get; init; }

    /// <summary>Nodes to join through. With none, or with itself among them, a node may found the cluster.</summary>
    public IReadOnlyList<HostPort> Seeds { get; init; } = [];

    /// <summary>How many runs of campaigns it flies at once. Zero for a submitter.</summary>
    public int Slots { get; init; }

    public MutualTls? Tls { get; init; }

    /// <summary>Allows addresses beyond loopback without TLS.</summary>
    public bool Insecure { get; init; }

    /// <summary>How long to try to join, and how long a submitter waits when it has no worker.</summary>
    public TimeSpan JoinTimeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>The silence after which a node is suspected. It is expelled two seconds later.</summary>
    public TimeSpan SuspectAfter { get; init; } = TimeSpan.FromSeconds(5);

    public string Build { get; init; } = BuildId.Current;

    /// <summary>Refuses to face a network in the clear. Nothing is looked up, bound or contacted.</summary>
    public void CheckExposure()
    {
        if (Tls is not null || Insecure)
            return;

        string?[] hosts = [Host, Bind?.ToString(), .. Seeds.Select(seed => seed.Host)];
        var problems = hosts.OfType<string>().Where(host => !HostPort.IsLoopback(host)).Distinct()
            .Select(host => new InputProblem(host, 0, null,
                "this is no loopback address; give --tls FOLDER for mutual TLS, or --insecure to let anyone who can " +
                "reach the port read, submit and falsify work"))
            .ToList();
        if (problems.Count > 0)
            throw new InputException(problems);
    }
}
