using System.Collections.Concurrent;
using Akka.Actor;
using Google.Protobuf;
using Swarm.Cluster;
using Swarm.Cluster.Wire;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

/// <summary>Real workers and submitters in one process, on a wire that loses and repeats messages.</summary>
internal sealed class ToyNetwork(double loss = 0) : IDisposable
{
    private readonly ActorSystem _system = Simulation.CreateActorSystem();
    private readonly ConcurrentDictionary<string, End> _ends = [];
    private readonly RandomStream _random = new(1);
    private readonly Lock _gate = new();
    private Peer[] _workers = [];

    public ConcurrentQueue<string> Log { get; } = [];

    public ConcurrentQueue<(string To, Parcel Parcel)> Sent { get; } = [];

    public Submission AddSubmitter(string name = "submitter") =>
        new(Attach(name), TimeSpan.FromMinutes(1), Log.Enqueue) { Beat = TimeSpan.FromMilliseconds(10) };

    /// <summary>A worker of a name that is taken replaces the earlier one, as a restarted process does.</summary>
    public IActorRef AddWorker(
        string name, FlyRun? fly = null, Func<Scenario, IAgentHost>? host = null, double lease = 600)
    {
        var worker = new Workshop(
            Attach(name), Slots: 2, TimeSpan.FromSeconds(lease), fly ?? ToyCampaign.Fly, host ?? (_ => new ToyAgents()),
            Log.Enqueue).Open(_system);
        List(name, listed: true);
        return worker;
    }

    /// <summary>Puts a worker on the list of members or takes it off. It can speak all the same.</summary>
    public void List(string name, bool listed)
    {
        lock (_gate)
            _workers = [.. _workers.Where(peer => peer.Address != name), .. listed ? [new(name)] : Array.Empty<Peer>()];
    }

    public void Kill(string name)
    {
        _ends.TryRemove(name, out _);
        List(name, listed: false);
    }

    public void Dispose() => _system.Dispose();

    private End Attach(string name) => _ends[name] = new End(this, name);

    private int Copies()
    {
        lock (_gate)
            return _random.Uniform() is var draw && draw < loss ? 0 : draw < 2 * loss ? 2 : 1;
    }

    private sealed class End(ToyNetwork network, string name) : IWire
    {
        public event Action<Arrival>? Received;

        public IReadOnlyList<Peer> Workers => network._workers;

        public void Send(string address, Parcel parcel)
        {
            if (network._ends.GetValueOrDefault(name) != this || !network._ends.TryGetValue(address, out var other))
                return;
            network.Sent.Enqueue((address, parcel));
            for (var copies = network.Copies(); copies > 0; copies--)
                other.Received?.Invoke(new Arrival(name, Parcel.Parser.ParseFrom(parcel.ToByteArray())));
        }
    }
}

/// <summary>Agents that answer with a checksum of all their inputs, so that one missed or repeated shows.</summary>
internal sealed class ToyAgents(int salt = 0) : IAgentHost
{
    private readonly Dictionary<AgentId, int> _sums = [];

    public Task<IReadOnlyList<AgentOutput>> StepAsync(
        IReadOnlyList<AgentInput> inputs, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<AgentOutput>>([.. inputs.Select(input => new AgentOutput(
        [
            new ClaimPlan(_sums[input.To] = 31 * _sums.GetValueOrDefault(input.To) + (int)input.Time + salt + 1),
        ]))]);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
