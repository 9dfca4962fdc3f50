using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

public class CampaignProcessTests : ProcessTest
{
    private const int Endless = 100_000;

    [Fact]
    public async Task A_campaign_survives_the_loss_of_everyone_in_turn()
    {
        const string Campaign = $"campaign {Small} --join-timeout 5min --out shaken";
        var (seed, seedAddress) = await StartNodeAsync();
        var submitter = Start($"{Campaign} --runs {Endless} --cluster {seedAddress}");
        await submitter.UntilAsync(() => Rows("shaken") > 0, "a run is done");
        var (late, lateAddress) = await StartNodeAsync($"--cluster {seedAddress}");
        await late.SaysAsync("flying a campaign");

        late.Signal("STOP");
        seed.Signal("KILL");
        await submitter.SaysAsync($"worker {seedAddress} is gone");
        await submitter.SaysAsync($"worker {lateAddress} is gone");
        var stalled = Rows("shaken");
        late.Signal("CONT");
        await submitter.UntilAsync(() => Rows("shaken") > stalled + 2, "the thawed worker is back at work");

        submitter.Signal("KILL");
        await submitter.ExitAsync();
        var runs = Rows("shaken") + 2;
        var resumed = Start($"{Campaign} --runs {runs} --cluster {lateAddress} --resume");
        await Start($"campaign {Small} --runs {runs} --out calm").EndsAsync();
        await resumed.EndsAsync();

        Assert.Contains("Resuming", resumed.Output);
        AssertSame("calm", "shaken", "runs.csv", "campaign.json");
        late.Signal("TERM");
        await late.EndsAsync();
        Assert.Contains("left the cluster", late.Output);
    }

    [Fact]
    public async Task Three_nodes_give_the_rows_of_one_process_and_any_run_repeats_alone()
    {
        const string Campaign = $"campaign {Small} --runs 2 --sweep links.loss=0%,20%";
        await Start($"{Campaign} --out here").EndsAsync();

        var spread = Start($"{Campaign} --out there --nodes 3");
        await spread.EndsAsync();

        AssertSame("here", "there", "runs.csv", "campaign.json");
        Assert.InRange(spread.Workers.Length, 3, 12);
        Assert.DoesNotContain(spread.Workers, WatchedProcess.IsRunning);

        var worst = Read("there/campaign.json")["points"]![1]!["worst"]![0]!;
        var command = ((string)worst["command"]!).Replace("swarm run ", "run there/", StringComparison.Ordinal);
        await Start($"{command} --out alone").EndsAsync();
        Assert.Contains(
            $"\n{worst["seed"]},20%,{Read("alone/summary.json")["digest"]},",
            File.ReadAllText(Folder["there/runs.csv"]));

        JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(Folder[file]))!;
    }

    [Fact]
    public async Task Local_workers_end_when_their_parent_is_killed()
    {
        var submitter = Start($"campaign {Small} --runs {Endless} --out study --nodes 1");
        await submitter.SaysAsync(@"worker \S+ joined");

        submitter.Signal("KILL");

        for (var turn = 0; submitter.Workers.Any(WatchedProcess.IsRunning); turn++)
        {
            Assert.True(turn < 600, "A worker was left behind.");
            await Task.Delay(100, TestContext.Current.CancellationToken);
        }

        Assert.NotEmpty(submitter.Workers);
    }

    [Fact]
    public async Task An_interrupted_campaign_keeps_its_runs_and_is_never_replaced_unasked()
    {
        var campaign = Start($"campaign {Small} --runs {Endless} --slots 1");
        await campaign.UntilAsync(() => Rows("out/small-campaign") > 0, "a run is done");

        campaign.Signal("TERM");

        await campaign.EndsAsync(3);
        Assert.Contains("--resume", campaign.Output);
        Assert.Contains("\"complete\": false", File.ReadAllText(Folder["out/small-campaign/campaign.json"]));
        await Start($"campaign {Small} --runs 1 --out out/small-campaign").EndsAsync(2);
        await Start($"campaign {Small} --runs 1 --out out/small-campaign --force --join-timeout 1s "
            + $"--cluster 127.0.0.1:{FreePort()}").EndsAsync(3);
        await Start($"campaign {Small} --runs 1 --resume --set links.loss=1%").EndsAsync(2);
        var resumed = Start($"campaign {Small} --runs 1 --resume");
        await resumed.EndsAsync();
        Assert.Contains("1 of 1 runs are done", resumed.Output);
        await Start($"campaign {Small} --runs 1 --set links.loss=1% --out out/small-campaign --force").EndsAsync();
    }

    [Theory]
    [InlineData("--runs 2 --sweep links.los=1%,2% --nodes 2", "did you mean")]
    [InlineData("--runs 2 --nodes 0", "--nodes")]
    [InlineData("--runs 2 --cluster nowhere", "HOST:PORT")]
    [InlineData("--runs 2 --insecure", "needs --cluster")]
    public async Task Bad_usage_starts_nothing_and_writes_nothing(string options, string cause)
    {
        var campaign = Start($"campaign {Small} {options}");

        await campaign.EndsAsync(2);

        Assert.Contains(cause, campaign.Output);
        Assert.Empty(campaign.Workers);
        Assert.Equal([Folder[Small]], Directory.GetFileSystemEntries(Folder.Path));
    }
}
