using System.Net.Http.Json;

namespace Swarm.Cli.Tests;

public class SpreadRunProcessTests : ProcessTest
{
    [Fact]
    public async Task Three_nodes_fly_swarm_6_with_faults_as_one_process_does()
    {
        Folder.Write("faulty.conf", """
            include "swarm-6"
            transfer.duration = 2 orbits
            truth.gravity-degree = 4
            faults = [
              { at = 0.4 orbits, spacecraft = s2, kind = safe-mode, for = 20 min }
              { at = 0.7 orbits, spacecraft = s5, kind = crash, for = 5 min }
              { at = 1.1 orbits, kind = planner-crash }
            ]
            """);

        var spread = Start("run faulty.conf --out there --nodes 3");
        await Start("run faulty.conf --out here").EndsAsync();
        await spread.EndsAsync();

        AssertSame("here", "there", "summary.json", "events.jsonl", "trajectory.csv");
        Assert.DoesNotContain(spread.Workers, WatchedProcess.IsRunning);
    }

    [Fact]
    public async Task A_run_with_an_injected_fault_survives_a_killed_worker_and_a_frozen_one()
    {
        var run = Start($"run {Small} --out shaken --nodes 2 --serve --paused --speed 1e9");
        await run.SaysAsync("Watch it at");
        await ControlAsync(new { action = "step", seconds = 3000 });
        await FliesPastAsync(frame: 40);
        await Start("inject shaken --kind thruster-loss --spacecraft s2 --for 15min").EndsAsync();

        run.Signal("KILL", worker: 0);
        run.Signal("STOP", worker: 1);
        await ControlAsync(new { action = "step", seconds = 3000 });
        await FliesPastAsync(frame: 90);
        // It wakes up believing that it still hosts its agents.
        run.Signal("CONT", worker: 1);
        await ControlAsync(new { action = "resume" });
        await run.EndsAsync();

        Assert.Contains("rebuilt the agents of", run.Output);
        await Start("replay shaken --out calm").EndsAsync();
        AssertSame("calm", "shaken", "summary.json", "events.jsonl");
        Assert.Contains("thruster-loss", File.ReadAllText(Folder["shaken/injected.json"]));
        Assert.DoesNotContain(run.Workers, WatchedProcess.IsRunning);

        Task FliesPastAsync(int frame) => run.UntilAsync(
            () => WatchedProcess.Lines(Folder["shaken/trajectory.csv.partial"]) > 3 * frame, $"frame {frame} is flown");
    }

    [Fact]
    public async Task An_unreachable_cluster_is_named_and_gives_exit_3()
    {
        var address = $"127.0.0.1:{FreePort()}";

        var run = Start($"run {Small} --cluster {address} --join-timeout 2s");

        await run.EndsAsync(3);
        Assert.Contains($"cannot reach the cluster within 2 s: {address} refuses connections", run.Output);
        Assert.Equal([Small], Folder.Files());
    }

    private async Task ControlAsync(object request)
    {
        var address = LiveAddress.Read(Folder["shaken"]);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", address.Token);
        using var body = JsonContent.Create(request);
        await body.LoadIntoBufferAsync();
        using var response = await client.PostAsync(new Uri(address.Root, "control"), body);
        response.EnsureSuccessStatusCode();
    }
}
