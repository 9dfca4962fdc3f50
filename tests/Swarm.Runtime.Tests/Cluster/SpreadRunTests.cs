using Swarm.Cluster;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

public class SpreadRunTests
{
    private const int Steps = 40;

    private static readonly Scenario Swarm = Scenario.Load("swarm-6");

    [Fact]
    public async Task Each_worker_gets_one_message_for_a_step()
    {
        using var network = ThreeWorkers(loss: 0);

        await AssertSameAnswersAsync(network, _ => { }, inputsPerStep: 200);

        var steps = network.Sent.Where(sent => sent.Parcel.Step is not null)
            .DistinctBy(sent => (sent.To, sent.Parcel.Step.Sequence));
        Assert.Equal([Steps, Steps, Steps], steps.CountBy(sent => sent.To).Select(count => count.Value));
    }

    [Fact]
    public async Task Lost_and_repeated_messages_apply_each_input_once()
    {
        using var network = ThreeWorkers(loss: 0.15);

        await AssertSameAnswersAsync(network, _ => { });
    }

    [Fact]
    public async Task Agents_are_rebuilt_after_every_kind_of_loss()
    {
        using var network = ThreeWorkers(loss: 0.05);

        await AssertSameAnswersAsync(network, inputsPerStep: 300, before: step =>
        {
            switch (step)
            {
                case 5: network.Kill("a"); break;
                case 10: network.AddWorker("b"); break;
                case 15: network.List("c", listed: false); break;
                case 20: network.List("c", listed: true); break;
                case 25: network.Kill("b"); break;
                case 30:
                    // The heir dies in the middle of its replay.
                    network.Kill("c");
                    network.AddWorker("d", host: _ =>
                    {
                        network.Kill("d");
                        network.AddWorker("e");
                        return new ToyAgents();
                    });
                    break;
            }
        });

        Assert.Equal(6, network.Log.Count(line => line.StartsWith("lost the agents", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_node_that_computes_otherwise_is_caught_in_the_replay()
    {
        using var network = ThreeWorkers(loss: 0);

        var failure = await Assert.ThrowsAsync<UnfinishedException>(() => AssertSameAnswersAsync(network, step =>
        {
            if (step == 5)
                network.AddWorker("a", host: _ => new ToyAgents(salt: 1));
        }));

        Assert.Contains("rebuilt on a did not repeat", failure.Message);
    }

    [Fact]
    public async Task A_defect_in_an_agent_ends_the_run_with_its_message()
    {
        using var network = new ToyNetwork();
        network.AddWorker("a", host: _ => throw new InvalidOperationException("a singular matrix"));

        var failure = await Assert.ThrowsAsync<UnfinishedException>(() => AssertSameAnswersAsync(network, _ => { }));

        Assert.Equal("an agent on a failed: a singular matrix", failure.Message);
    }

    private static ToyNetwork ThreeWorkers(double loss)
    {
        var network = new ToyNetwork(loss);
        Array.ForEach(["a", "b", "c"], name => network.AddWorker(name));
        return network;
    }

    private static async Task AssertSameAnswersAsync(ToyNetwork network, Action<int> before, int inputsPerStep = 8)
    {
        await using var local = new ToyAgents();
        await using var spread = new ClusterAgentHost(network.AddSubmitter(), Swarm);
        var random = new RandomStream(3);
        for (var step = 0; step < Steps; step++)
        {
            before(step);
            AgentInput[] inputs = [.. Enumerable.Range(0, inputsPerStep).Select(_ =>
                new AgentInput(new(random.Index(7), random.Index(2)), random.Index(1000), new Crash()))];
            Assert.Equal(await AnswersAsync(local, inputs), await AnswersAsync(spread, inputs));
        }

        static async Task<IEnumerable<Effect>> AnswersAsync(IAgentHost host, AgentInput[] inputs) =>
            (await host.StepAsync(inputs, TestContext.Current.CancellationToken)).Select(output => output.Effects[0]);
    }
}
