using System.Collections.Concurrent;
using System.Net;
using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Swarm.Cluster;
using Swarm.Cluster.Wire;

namespace Swarm.Runtime.Tests;

/// <summary>Real Akka clusters on loopback, with all their nodes in this process.</summary>
public sealed class ClusterNodeTests : IAsyncDisposable
{
    private static readonly NodeSettings Worker = new() { Slots = 1, JoinTimeout = TimeSpan.FromMinutes(1) };

    private readonly TemporaryFolder _folder = new();
    private readonly List<ClusterNode> _nodes = [];
    private readonly ConcurrentQueue<string> _log = [];

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.DisposeAsync().AsTask()));
        _folder.Dispose();
    }

    [Fact]
    public async Task A_message_far_beyond_a_frame_crosses_mutual_TLS()
    {
        var secure = Worker with { Tls = MutualTls.Load(ToyCertificates.Issue(_folder, "ours")) };
        var first = await StartAsync(secure);
        var second = await StartAsync(secure, first);
        var arrived = new TaskCompletionSource<Arrival>();
        first.Received += arrival => arrived.TrySetResult(arrival);
        var message = new Parcel { Job = string.Join(' ', Enumerable.Range(0, 500_000)) };

        second.Send(first.Address, message);

        Assert.Equal(
            new Arrival(second.Address, message),
            await arrived.Task.WaitAsync(Worker.JoinTimeout, TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_node_that_trusts_the_cluster_but_is_not_trusted_cannot_join()
    {
        var (ours, theirs) = (ToyCertificates.Issue(_folder, "ours"), ToyCertificates.Issue(_folder, "theirs"));
        File.AppendAllLines(Path.Combine(theirs, "ca.crt"), ["", .. File.ReadLines(Path.Combine(ours, "ca.crt"))]);
        var first = await StartAsync(Worker with { Tls = MutualTls.Load(ours) });
        var stranger = Worker with { Tls = MutualTls.Load(theirs), JoinTimeout = TimeSpan.FromSeconds(3) };

        await Assert.ThrowsAsync<UnfinishedException>(() => StartAsync(stranger, first));

        await UntilAsync(() => first.Settings.Tls!.LastRefusal is not null);
        Assert.Contains("'CN=theirs' is not signed", first.Settings.Tls!.LastRefusal);
        Assert.False(first.Settings.Tls.Accepts(null));
        Assert.Single(first.Workers);
    }

    [Fact]
    public async Task Another_build_is_refused_by_name_on_both_sides()
    {
        var first = await StartAsync(Worker);

        var refusal = await Assert.ThrowsAsync<UnfinishedException>(
            () => StartAsync(Worker with { Build = "9.9" }, first));

        Assert.Contains($"another build ({BuildId.Current}) than this process (9.9)", refusal.Message);
        await UntilAsync(() => _log.Any(line => line.Contains("another build (9.9)", StringComparison.Ordinal)));
        Assert.Single(first.Workers);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        var first = await StartAsync(Worker);

        var failure = await Assert.ThrowsAsync<UnfinishedException>(
            () => StartAsync(Worker with { Port = PortOf(first) }));

        Assert.StartsWith($"cannot listen on {first.Address}", failure.Message);
    }

    [Fact]
    public async Task The_cluster_outlives_its_only_seed_and_takes_it_back()
    {
        var impatient = Worker with { SuspectAfter = TimeSpan.FromSeconds(2) };
        var seed = await StartAsync(impatient);
        var survivor = await StartAsync(impatient, seed);

        await seed.DisposeAsync();
        await UntilAsync(() => survivor.Workers is [var only] && only.Address == survivor.Address);
        var late = await StartAsync(impatient, survivor);
        // It knows of nobody, so it founds a second cluster, which the first has to find and absorb.
        var restarted = await StartAsync(impatient with { Port = PortOf(seed) });

        await UntilAsync(() => new[] { survivor, late, restarted }.All(node => node.Workers.Count == 3));
    }

    [Theory]
    [InlineData("a b c", "a b", false, false)]
    [InlineData("a b", "", false, false)]
    [InlineData("a", "b c", false, true)]
    [InlineData("b", "a", false, true)]
    [InlineData("a", "b", false, false)]
    [InlineData("a b c", "b c", true, true)]
    [InlineData("a b c", "c", true, false)]
    public void The_smaller_side_of_a_split_gives_way(string ours, string theirs, bool expelled, bool givesWay)
    {
        var (we, they) = (ours.Split(' '), theirs.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(givesWay, SplitRule.AreApart(we, they, expelled) && SplitRule.GivesWay(we, they));
    }

    [Fact]
    public void Nothing_but_the_protocol_is_written_or_read()
    {
        using var system = ActorSystem.Create(
            "swarm", RemotingSetup.For(Worker, new IPEndPoint(IPAddress.Loopback, 0)));
        var serialization = system.Serialization;
        var json = Encoding.UTF8.GetBytes("""{"$type": "System.Version, System.Private.CoreLib"}""");

        Assert.IsType<PieceSerializer>(serialization.FindSerializerFor(new Piece()));
        Assert.All<object>([new Version(1, 2), "text", 1, json, new Parcel(), PoisonPill.Instance], message =>
            Assert.Throws<SerializationException>(() => serialization.Serialize(message)));
        // 0 reads nothing, 5 is Akka.Cluster's protocol, and 6 the wrapper that names a message's receiver.
        Assert.All(Enumerable.Range(-10, 110).Except([0, 5, 6]), serializer =>
            Assert.Throws<SerializationException>(() => serialization.Deserialize(json, serializer, "System.Version")));
    }

    private static int PortOf(ClusterNode node) => IPEndPoint.Parse(node.Address).Port;

    private static async Task UntilAsync(Func<bool> condition)
    {
        for (var turn = 0; !condition(); turn++)
        {
            Assert.True(turn < 1200, "The cluster did not get there.");
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }

    private async Task<ClusterNode> StartAsync(NodeSettings settings, ClusterNode? seed = null)
    {
        settings = settings with { Seeds = seed is null ? [] : [HostPort.TryParse(seed.Address)!] };
        _nodes.Add(await ClusterNode.JoinAsync(settings, _log.Enqueue, TestContext.Current.CancellationToken));
        return _nodes[^1];
    }
}
