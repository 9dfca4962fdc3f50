using Akka.Actor;
using Swarm.Cluster;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

public class WorkPullingTests
{
    private static readonly CampaignPlan Plan = ToyCampaign.Plan(20, "safety.separation=5m,6m,7m");

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public async Task Lost_and_repeated_messages_change_no_row(double loss)
    {
        using var network = new ToyNetwork(loss);
        network.AddWorker("a");
        network.AddWorker("b");

        await AssertSameRowsAsync(Plan, network.AddSubmitter());
    }

    [Theory]
    [InlineData("killed")]
    [InlineData("restarted")]
    [InlineData("wrongly expelled")]
    public async Task The_only_worker_may_be_lost_and_another_come_later(string fate)
    {
        using var network = new ToyNetwork(0.1);
        var flights = 0;
        network.AddWorker("a", (run, scenario, stop) =>
        {
            if (Interlocked.Increment(ref flights) == 10)
            {
                if (fate == "killed")
                    network.Kill("a");
                else if (fate == "wrongly expelled")
                    network.List("a", listed: false);
                Task.Delay(100, CancellationToken.None).ContinueWith(
                    _ => network.AddWorker(fate == "restarted" ? "a" : "b"), TaskScheduler.Default);
            }

            return ToyCampaign.Fly(run, scenario, stop);
        });

        await AssertSameRowsAsync(Plan, network.AddSubmitter());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_is_blamed_for_workers_that_die_and_not_for_those_that_leave(bool leave)
    {
        using var network = new ToyNetwork();
        var (plan, cancellation) = (ToyCampaign.Plan(1), TestContext.Current.CancellationToken);
        var flying = ToyCampaign.TableAsync(plan, new ClusterCampaignFlyer(network.AddSubmitter()));

        foreach (var name in Enumerable.Range(0, WorkLedger.MostLosses).Select(number => $"worker {number}"))
        {
            var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var worker = network.AddWorker(name, async (run, scenario, stop) =>
            {
                started.TrySetResult();
                await Task.Delay(Timeout.Infinite, stop);
                return await ToyCampaign.Fly(run, scenario, stop);
            });
            await started.Task.WaitAsync(TimeSpan.FromMinutes(1), cancellation);
            if (leave)
                await worker.GracefulStop(TimeSpan.FromMinutes(1));
            network.Kill(name);
        }

        network.AddWorker("last");

        if (leave)
            Assert.Equal(await ToyCampaign.TableAsync(plan, new LocalCampaignFlyer(ToyCampaign.Fly, 1)), await flying);
        else
            Assert.Contains("5 workers were", (await Assert.ThrowsAsync<UnfinishedException>(() => flying)).Message);
    }

    [Fact]
    public async Task Two_submitters_share_a_worker_within_its_slots()
    {
        using var network = new ToyNetwork();
        var flying = 0;
        network.AddWorker("a", async (run, scenario, stop) =>
        {
            Assert.InRange(Interlocked.Increment(ref flying), 1, 2);
            var row = await ToyCampaign.Fly(run, scenario, stop);
            Interlocked.Decrement(ref flying);
            return row;
        });

        await Task.WhenAll(
            AssertSameRowsAsync(Plan, network.AddSubmitter("first")),
            AssertSameRowsAsync(ToyCampaign.Plan(30), network.AddSubmitter("second")));
    }

    [Fact]
    public async Task A_worker_drops_the_runs_of_a_submitter_that_falls_silent()
    {
        using var network = new ToyNetwork();
        var dropped = new TaskCompletionSource();
        network.AddWorker("a", lease: 0.5, fly: async (run, scenario, stop) =>
        {
            network.Kill("submitter");
            await using (stop.Register(() => dropped.TrySetResult()))
                await dropped.Task;
            return await ToyCampaign.Fly(run, scenario, stop);
        });
        using var stop = new CancellationTokenSource();

        var flying = new ClusterCampaignFlyer(network.AddSubmitter())
            .FlyAsync(Plan, [.. Plan.Runs], _ => { }, stop.Token);

        await dropped.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => flying);
    }

    [Fact]
    public async Task Data_files_travel_with_the_job()
    {
        CampaignPlan plan;
        using (var folder = new TemporaryFolder())
        {
            var field = folder.Write("j2.gfc", """
                earth_gravity_constant 3.986004415E+14
                radius 6378136.3
                max_degree 2
                end_of_head
                gfc 2 0 -4.84165E-04 0
                gfc 2 1 0 0
                gfc 2 2 0 0
                """);
            string[] sets = [$"truth.gravity-file={HoconWriter.Quoted(field)}", "truth.gravity-degree=2"];
            plan = ToyCampaign.Plan(2, sets, []);
        }

        using var network = new ToyNetwork();
        network.AddWorker("a");

        Assert.Single(plan.Points[0].Scenario.Bundle.DataFiles);
        await AssertSameRowsAsync(plan, network.AddSubmitter());
    }

    [Fact]
    public async Task Without_any_worker_it_gives_up()
    {
        using var network = new ToyNetwork();
        var flyer = new ClusterCampaignFlyer(network.AddSubmitter() with { Patience = TimeSpan.FromSeconds(0.05) });

        var failure = await Assert.ThrowsAsync<UnfinishedException>(() => ToyCampaign.TableAsync(Plan, flyer));

        Assert.Contains("no worker", failure.Message);
    }

    [Fact]
    public void A_suspect_that_returns_keeps_what_nobody_else_was_given()
    {
        RunKey[] runs = [new(0, 1), new(0, 2), new(0, 3)];
        var ledger = new WorkLedger(runs);
        ledger.Fill("a", 2, []);
        ledger.KeepOnly([]);
        ledger.Fill("b", 1, []);

        ledger.Fill("a", 1, running: runs[..2]);

        Assert.Equal([runs[1]], ledger.HeldBy("a"));
        Assert.Equal([true, false], [ledger.Finish(runs[0]), ledger.Finish(runs[0])]);
        Assert.Empty(ledger.HeldBy("b")!);
    }

    [Fact]
    public void A_run_that_kills_its_workers_is_given_up_and_takes_no_other_with_it()
    {
        RunKey[] runs = [.. Enumerable.Range(0, 9).Select(seed => new RunKey(0, seed))];
        var (ledger, deadly, deaths, finished) = (new WorkLedger(runs), runs[1], 0, new List<RunKey>());

        for (var pull = 0; pull < 100 && !ledger.IsDone; pull++)
        {
            ledger.Fill("worker", 4, []);
            if (ledger.HeldBy("worker")!.Contains(deadly))
                deaths += ledger.KeepOnly([]).Count;
            else
                finished.AddRange(ledger.HeldBy("worker")!.ToList().Where(ledger.Finish));
        }

        Assert.True(ledger.IsDone);
        Assert.Equal([deadly], ledger.Abandoned);
        Assert.Equal(WorkLedger.MostLosses, deaths);
        Assert.Equal(runs.Except([deadly]), finished.OrderBy(run => run.Seed));
    }

    private static async Task AssertSameRowsAsync(CampaignPlan plan, Submission cluster) => Assert.Equal(
        await ToyCampaign.TableAsync(plan, new LocalCampaignFlyer(ToyCampaign.Fly, 8)),
        await ToyCampaign.TableAsync(plan, new ClusterCampaignFlyer(cluster)));
}
