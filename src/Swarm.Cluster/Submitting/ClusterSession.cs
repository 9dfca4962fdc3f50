using System.Globalization;
using Swarm.Kernel;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>A submitter's time in a cluster: one that is running already, or one that it starts for itself.</summary>
internal sealed class ClusterSession : IAsyncDisposable
{
    private readonly ClusterNode _node;
    private readonly Submission _submission;
    private LocalWorkers? _workers;

    private ClusterSession(ClusterNode node, Action<string> log) =>
        (_node, _submission) = (node, new Submission(node, node.Settings.JoinTimeout, log));

    public ICampaignFlyer Flyer => new ClusterCampaignFlyer(_submission);

    /// <summary>For <see cref="RunOptions.Host"/>.</summary>
    public Func<Scenario, CancellationToken, Task<IAgentHost>> Host =>
        (scenario, _) => Task.FromResult<IAgentHost>(new ClusterAgentHost(_submission, scenario));

    public static async Task<ClusterSession> JoinAsync(
        NodeSettings settings, Action<string> log, CancellationToken cancellation) =>
        new(await ClusterNode.JoinAsync(settings, log, cancellation), log);

    /// <summary>Founds a cluster on loopback, and returns once so many new worker processes have joined it.</summary>
    /// <param name="swarm">The command line that starts the swarm tool.</param>
    /// <param name="slots">For each worker.</param>
    public static async Task<ClusterSession> StartAsync(
        NodeSettings settings, IReadOnlyList<string> swarm, int nodes, int slots, Action<string> log,
        CancellationToken cancellation)
    {
        var session = await JoinAsync(settings, log, cancellation);
        try
        {
            string[] command =
            [
                .. swarm, "node", "--child", "--port", "0", "--cluster", session._node.Address,
                "--slots", slots.ToString(CultureInfo.InvariantCulture),
                "--join-timeout", Seconds(settings.JoinTimeout), "--suspect-after", Seconds(settings.SuspectAfter),
                .. settings.Tls is { } tls ? ["--tls", tls.Folder] : Array.Empty<string>(),
            ];
            session._workers = new LocalWorkers(command, nodes, log);
            var joined = session._submission.AwaitWorkersAsync(nodes, cancellation);
            await await Task.WhenAny(joined, session._workers.AnyEnded);
            cancellation.ThrowIfCancellationRequested();
            return joined.IsCompleted ? session : throw new UnfinishedException("a local worker could not start");
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }

        static string Seconds(TimeSpan time) => FormattableString.Invariant($"{time.TotalSeconds}s");
    }

    public async ValueTask DisposeAsync()
    {
        if (_workers is null)
            await _node.LeaveAsync();
        else
            await _workers.DisposeAsync();
        await _node.DisposeAsync();
    }
}
