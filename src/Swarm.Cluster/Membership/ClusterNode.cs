using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using Akka.Actor;
using Swarm.Cluster.Wire;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>
/// This process's place in an Akka cluster. Akka never takes back a node that it has expelled, so the node lives
/// through incarnations, each a new actor system at the same address. Work runs outside them and goes on meanwhile.
/// </summary>
internal sealed class ClusterNode : IWire, IAsyncDisposable
{
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LookUpInterval = TimeSpan.FromSeconds(2);

    private readonly Action<string> _log;
    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<string> _freshStarts = Channel.CreateBounded<string>(1);
    private readonly ConcurrentDictionary<string, string> _otherBuilds = [];
    private readonly Lock _sending = new();
    private readonly Dictionary<string, ActorSelection> _gateways = [];
    private IPEndPoint _address;
    private ActorSystem? _system;
    private ulong _messages;
    private bool _announced;

    private ClusterNode(NodeSettings settings, IPAddress host, Action<string> log)
    {
        (Settings, _address, _log) = (settings, new IPEndPoint(host, settings.Port), log);
        Contacts = new Contacts(settings.Seeds, host);
    }

    public event Action<Arrival>? Received;

    public NodeSettings Settings { get; }

    public Contacts Contacts { get; }

    /// <summary>HOST:PORT, with the port that was really bound.</summary>
    public string Address { get; private set; } = "";

    public IReadOnlyList<Peer> Workers { get; private set; } = [];

    /// <summary>Runs until the node is disposed of, and fails if it cannot start afresh.</summary>
    public Task Running { get; private set; } = Task.CompletedTask;

    /// <summary>Whether it may start a cluster of its own when nobody answers.</summary>
    public bool MayFound => _joined.Task.IsCompleted || Settings.Seeds.Count == 0 || Contacts.Seeds.Contains(Address);

    /// <summary>Whether it may do so at once, since there is nobody to ask.</summary>
    public bool IsAlone => MayFound && Contacts.All.All(contact => contact == Address);

    /// <summary>Starts a node, and returns once it is a member.</summary>
    /// <param name="log">Takes a line for each change in the cluster.</param>
    public static async Task<ClusterNode> JoinAsync(
        NodeSettings settings, Action<string> log, CancellationToken cancellation)
    {
        settings.CheckExposure();
        // Heartbeats share the thread pool with the numerics, and must never queue behind them.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        ThreadPool.SetMinThreads(
            Math.Max(threads, 32 + 4 * Math.Max(settings.Slots, Environment.ProcessorCount)), ports);

        var node = new ClusterNode(settings, await NodeNetwork.OwnAddressAsync(settings, cancellation), log);
        try
        {
            await node.Contacts.ResolveAsync(cancellation);
            node.Incarnate();
            node.Running = node.ReincarnateAsync();
            _ = node.FollowSeedsAsync();
            var timeout = node.MayFound ? Timeout.InfiniteTimeSpan : settings.JoinTimeout;
            await await Task.WhenAny(node._joined.Task, node.Running).WaitAsync(timeout, cancellation);
            return node;
        }
        catch (Exception error)
        {
            await node.DisposeAsync();
            if (error is TimeoutException)
                throw new UnfinishedException(await NodeNetwork.ExplainSilenceAsync(settings));

            throw;
        }
    }

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    public Address AddressOf(string name) => Akka.Actor.Address.Parse(
        $"{(Settings.Tls is null ? "akka.tcp" : "akka.ssl.tcp")}://{RemotingSetup.SystemName}@{name}");

    public void Send(string address, Parcel parcel)
    {
        // The lock keeps one parcel's pieces together.
        lock (_sending)
        {
            foreach (var piece in Pieces.Cut(parcel, Settings.Build, Address, ++_messages))
                Gateway(address)?.Tell(piece, ActorRefs.NoSender);
        }
    }

    public void Deliver(Arrival arrival) => Received?.Invoke(arrival);

    /// <summary>Answers a node of another build. If that is the cluster we came to join, joining fails.</summary>
    public void Refuse(Piece piece)
    {
        var difference = $"{piece.Sender} runs another build ({piece.Build}) than this process ({Settings.Build})";
        if (piece.Count > 0)
        {
            lock (_sending)
                Gateway(piece.Sender)?.Tell(new Piece { Build = Settings.Build, Sender = Address }, ActorRefs.NoSender);
        }
        else if (!MayFound)
        {
            _joined.TrySetException(new UnfinishedException(
                $"refused by the cluster: {difference}; install the same package or image on every node"));
            return;
        }

        if (_otherBuilds.TryAdd(piece.Sender, piece.Build))
            _log($"refused: {difference}");
    }

    public void Surveyed(IReadOnlyList<Peer> workers)
    {
        var (before, now) = (Workers.Select(peer => peer.Address), workers.Select(peer => peer.Address).ToList());
        Workers = workers;
        Contacts.Saw(now);
        if (!_announced)
            _log($"{Address} is in the cluster");

        _announced = true;
        foreach (var address in now.Except(before).Where(address => address != Address))
            _log($"worker {address} joined");
        foreach (var address in before.Except(now))
            _log($"worker {address} is gone");

        _joined.TrySetResult();
    }

    public void StartAfresh(string reason) => _freshStarts.Writer.TryWrite(reason);

    /// <summary>Tells the others that this node is going, so that they need not wait to find it silent.</summary>
    public async Task LeaveAsync()
    {
        await StopAsync();
        if (_system is { } system && _joined.Task.IsCompletedSuccessfully)
            await Task.WhenAny(Akka.Cluster.Cluster.Get(system).LeaveAsync(), Task.Delay(LeaveTimeout));
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await EndIncarnationAsync();
    }

    private async Task StopAsync()
    {
        await _stop.CancelAsync();
        await Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private ActorSelection? Gateway(string address)
    {
        if (_system is null)
            return null;

        if (!_gateways.TryGetValue(address, out var gateway))
        {
            var path = new RootActorPath(AddressOf(address)) / "user" / GatewayActor.Name;
            _gateways[address] = gateway = _system.ActorSelection(path);
        }

        return gateway;
    }

    private void Incarnate()
    {
        ActorSystem system;
        try
        {
            // Akka's own failure to bind does not say why.
            using (var trial = new TcpListener(Settings.Bind ?? _address.Address, _address.Port))
                trial.Start();
            system = ActorSystem.Create(RemotingSetup.SystemName, RemotingSetup.For(Settings, _address));
        }
        catch (Exception error) when (error is SocketException or AggregateException)
        {
            throw new UnfinishedException($"cannot listen on {_address}: {error.GetBaseException().Message}", error);
        }

        var self = Akka.Cluster.Cluster.Get(system).SelfAddress;
        lock (_sending)
            (_system, _address, Address) = (system, new IPEndPoint(_address.Address, self.Port!.Value), NameOf(self));

        _announced = false;
        system.ActorOf(Props.Create(() => new GatewayActor(this)), GatewayActor.Name);
    }

    private async Task EndIncarnationAsync()
    {
        ActorSystem? system;
        lock (_sending)
        {
            (system, _system) = (_system, null);
            _gateways.Clear();
        }

        if (system is not null)
            await system.Terminate();
    }

    private async Task ReincarnateAsync()
    {
        while (true)
        {
            var reason = await _freshStarts.Reader.ReadAsync(_stop.Token);
            _stop.Token.ThrowIfCancellationRequested();
            _log($"joining again: {reason}");
            await EndIncarnationAsync();
            _freshStarts.Reader.TryRead(out _);
            for (var attempt = 1; _system is null; attempt++)
            {
                try
                {
                    Incarnate();
                }
                catch (UnfinishedException) when (attempt < 10)
                {
                    // The last incarnation may not have let go of the port yet.
                    Workers = [];
                    await Task.Delay(TimeSpan.FromSeconds(1), _stop.Token);
                }
            }
        }
    }

    private async Task FollowSeedsAsync()
    {
        while (true)
        {
            await Task.Delay(LookUpInterval, _stop.Token);
            await Contacts.ResolveAsync(_stop.Token);
        }
    }
}
