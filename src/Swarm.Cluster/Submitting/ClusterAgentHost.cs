using Google.Protobuf;
using Swarm.Cluster.Wire;
using Swarm.Kernel;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>
/// Spreads a run's agents over the workers, with one message to each in a step. An agent is a function of its inputs,
/// so those of a lost worker are rebuilt on the others by giving them their logged inputs again.
/// </summary>
internal sealed class ClusterAgentHost(Submission cluster, Scenario scenario) : IAgentHost
{
    private const int ReplayBatch = 2_000;

    private readonly Bundle _scenario = scenario.Bundle.ToWire();
    private readonly InputLog _log = new();
    private readonly List<RemoteShare> _shares = [];

    /// <summary>By spacecraft, whose two agents stay together.</summary>
    private readonly Dictionary<int, RemoteShare> _homes = [];

    public async Task<IReadOnlyList<AgentOutput>> StepAsync(
        IReadOnlyList<AgentInput> inputs, CancellationToken cancellation)
    {
        var outputs = new AgentOutput[inputs.Count];
        var open = inputs.Select((input, slot) => (Slot: slot, Entry: new LoggedInput(
            input.To.Node, UnsafeByteOperations.UnsafeWrap(AgentWire.Encode(input))))).ToList();
        while (open.Count > 0)
        {
            var entries = open.ConvertAll(input => input.Entry);
            await HouseAsync(entries.Select(entry => entry.Spacecraft), cancellation);
            foreach (var ((slot, entry), output) in open.Zip(await DeliverAsync(entries, cancellation)))
            {
                if (output is null)
                    continue;
                _log.Append(entry with { OutputHash = Hash(output) });
                outputs[slot] = AgentWire.DecodeOutput(output.Span);
            }

            open.RemoveAll(input => outputs[input.Slot] is not null);
        }

        return outputs;
    }

    public ValueTask DisposeAsync()
    {
        _shares.ForEach(share => share.Dispose());
        _log.Dispose();
        return ValueTask.CompletedTask;
    }

    private static int Hash(ByteString output)
    {
        var hash = new HashCode();
        hash.AddBytes(output.Span);
        return hash.ToHashCode();
    }

    /// <summary>Finds a worker for each newcomer, and for each spacecraft whose worker is lost.</summary>
    private async Task HouseAsync(IEnumerable<int> addressed, CancellationToken cancellation)
    {
        var newcomers = addressed.Where(spacecraft => !_homes.ContainsKey(spacecraft)).Distinct().ToList();
        if (newcomers.Count == 0 && !_shares.Exists(share => share.IsLost))
            return;

        var orphans = _homes.Keys.Where(spacecraft => _homes[spacecraft].IsLost).ToHashSet();
        foreach (var lost in _shares.Where(share => share.IsLost))
            cluster.Log($"lost the agents on {lost.Worker}; rebuilding them from their inputs");
        _shares.RemoveAll(share => share.IsLost);

        var workers = await cluster.AwaitWorkersAsync(1, cancellation);
        _shares.AddRange([.. workers.Except(_shares.Select(share => share.Worker))
            .Select(worker => new RemoteShare(cluster, worker, _scenario))]);
        var load = _shares.Where(share => workers.Contains(share.Worker))
            .ToDictionary(share => share, share => _homes.Values.Count(home => home == share));
        foreach (var spacecraft in orphans.Concat(newcomers))
            load[_homes[spacecraft] = load.MinBy(pair => pair.Value).Key]++;

        if (orphans.Count > 0)
            await RebuildAsync(orphans, cancellation);
    }

    /// <summary>A worker that is lost meanwhile leaves its orphans for the next round.</summary>
    private async Task RebuildAsync(HashSet<int> orphans, CancellationToken cancellation)
    {
        foreach (var batch in _log.Read().Where(entry => orphans.Contains(entry.Spacecraft)).Chunk(ReplayBatch))
        {
            foreach (var (entry, output) in batch.Zip(await DeliverAsync(batch, cancellation)))
            {
                if (output is not null && Hash(output) != entry.OutputHash)
                {
                    throw new UnfinishedException(
                        $"an agent rebuilt on {_homes[entry.Spacecraft].Worker} did not repeat its earlier answers; " +
                        "the nodes of one run need the same processor type and system libraries");
                }
            }
        }

        if (!_shares.Exists(share => share.IsLost))
            cluster.Log($"rebuilt the agents of {orphans.Count} spacecraft");
    }

    /// <summary>An output for each input; null where the worker is lost.</summary>
    private async Task<ByteString?[]> DeliverAsync(IReadOnlyList<LoggedInput> inputs, CancellationToken cancellation)
    {
        var outputs = new ByteString?[inputs.Count];
        var byShare = Enumerable.Range(0, inputs.Count).GroupBy(slot => _homes[inputs[slot].Spacecraft]);
        await Task.WhenAll(byShare.Select(async slots =>
        {
            var answers = await slots.Key.StepAsync(slots.Select(slot => inputs[slot].Input), cancellation);
            foreach (var (slot, answer) in slots.Zip(answers ?? []))
                outputs[slot] = answer;
        }));
        return outputs;
    }
}
