using System.Diagnostics;
using System.Text.Json.Nodes;
using Swarm.Testing;

namespace Swarm.Benchmarks;

/// <summary>
/// Real swarm processes on loopback: what spreading a run costs, and how soon work resumes after a loss.
/// </summary>
internal sealed class ClusterStudy : IStudy
{
    private string _swarm = "swarm";
    private string _folder = "";
    private int _outputs;
    private bool _allSame = true;

    public string Name => "cluster";

    public string Summary => "SWARM [spread|runs|campaign] Spread runs and lost nodes, with this swarm executable";

    public async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is not ([_] or [_, "spread" or "runs" or "campaign"]))
        {
            await Console.Error.WriteLineAsync(Summary);
            return 2;
        }

        _swarm = File.Exists(arguments[0]) ? Path.GetFullPath(arguments[0]) : arguments[0];
        _folder = Directory.CreateTempSubdirectory("swarm-cluster-").FullName;
        try
        {
            if (arguments is [_] or [_, "spread"])
                await SpreadAsync();
            if (arguments is not [_, "spread"])
                await RecoveryAsync(runs: arguments is not [_, "campaign"], campaign: arguments is not [_, "runs"]);
        }
        finally
        {
            Directory.Delete(_folder, recursive: true);
        }

        return _allSame ? 0 : 1;
    }

    private async Task SpreadAsync()
    {
        Console.WriteLine("| Scenario | Where | Steps | Wall clock | CPU, all processes | Same digest |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var scenario in new[] { "swarm-6", "swarm-100" })
        {
            string? alone = null;
            foreach (var nodes in new[] { 0, 3 })
            {
                var (clock, cpu, output) = (Stopwatch.StartNew(), ChildrenCpuSeconds(), NewOutput());
                using var run = Start($"run {scenario} --out {output}{(nodes > 0 ? $" --nodes {nodes}" : "")}");
                await run.EndsAsync();
                var timing = JsonNode.Parse(Read(output, "timing.json"))!;
                Console.WriteLine(
                    $"| `{scenario}` | {(nodes > 0 ? $"`--nodes {nodes}`" : "one process")} | {timing["steps"]} "
                    + $"| {clock.Elapsed.TotalSeconds:0.0} s | {ChildrenCpuSeconds() - cpu:0.0} s "
                    + $"| {(alone is null ? "" : Same(alone, output, "summary.json"))} |");
                alone ??= output;
            }
        }
    }

    private async Task RecoveryAsync(bool runs, bool campaign)
    {
        Console.WriteLine("\n| Work | Loss | Until work goes on | Same results |");
        Console.WriteLine("|---|---|---|---|");
        if (runs)
        {
            await DisturbRunAsync("swarm-6", "KILL", "STOP");
            await DisturbRunAsync("swarm-100", "KILL");
        }

        if (campaign)
            await DisturbCampaignAsync();
    }

    /// <summary>Strikes one of three workers half way, and times until its agents are rebuilt.</summary>
    private async Task DisturbRunAsync(string scenario, params string[] signals)
    {
        var calm = NewOutput();
        using (var run = Start($"run {scenario} --out {calm}"))
            await run.EndsAsync();

        foreach (var signal in signals)
        {
            var output = NewOutput();
            var half = Length(calm, "trajectory.csv") / 2;
            using var run = Start($"run {scenario} --out {output} --nodes 3");
            await run.UntilAsync(() => Length(output, "trajectory.csv.partial") > half, "half is flown");
            var clock = Stopwatch.StartNew();
            run.Signal(signal, worker: 0);
            await run.SaysAsync("rebuilt the agents");
            var seconds = clock.Elapsed.TotalSeconds;
            if (signal == "STOP")
                run.Signal("CONT", worker: 0);
            await run.EndsAsync();
            Print($"`run {scenario}`", $"SIG{signal} to one of 3 workers", seconds, Same(calm, output, "summary.json"));
        }
    }

    /// <summary>Strikes a campaign's only worker, and then its submitter, and times each until the next row.</summary>
    private async Task DisturbCampaignAsync()
    {
        const string Campaign = "campaign visors-2-orbit --runs 12";
        var (calm, output) = (NewOutput(), NewOutput());
        using (var campaign = Start($"{Campaign} --out {calm}"))
            await campaign.ExitAsync();

        var timings = new List<(string Loss, double Seconds)>();
        using var first = Start($"{Campaign} --out {output} --nodes 1 --slots 1");
        await first.UntilAsync(() => Rows() > 3, "some runs are done");
        await TimeAsync("SIGKILL to the only worker", async () =>
        {
            first.Signal("KILL", worker: 0);
            await first.SaysAsync("took back");
            return first;
        });

        WatchedProcess? second = null;
        await TimeAsync("SIGKILL to the submitter, and `--resume`", async () =>
        {
            first.Signal("KILL");
            await first.ExitAsync();
            second = Start($"{Campaign} --out {output} --nodes 1 --slots 1 --resume");
            await second.SaysAsync("joined");
            return second;
        });
        using (second)
            await second!.ExitAsync();
        timings.ForEach(timing => Print($"`{Campaign}`", timing.Loss, timing.Seconds, Same(calm, output, "runs.csv")));

        int Rows() => WatchedProcess.Lines(Path.Combine(_folder, output, "runs.csv"));

        async Task TimeAsync(string loss, Func<Task<WatchedProcess>> strike)
        {
            var clock = Stopwatch.StartNew();
            var (submitter, before) = (await strike(), Rows());
            await submitter.UntilAsync(() => Rows() > before, "another run is done");
            timings.Add((loss, clock.Elapsed.TotalSeconds));
        }
    }

    /// <summary>User and system time of all descendants that have ended: Linux's cutime and cstime.</summary>
    private static double ChildrenCpuSeconds() =>
        File.ReadAllText("/proc/self/stat").Split(')')[^1].Split(' ')[14..16].Sum(long.Parse) / 100.0;

    private static void Print(string work, string loss, double seconds, string same) =>
        Console.WriteLine($"| {work} | {loss} | {seconds:0.0} s | {same} |");

    private WatchedProcess Start(string arguments) =>
        new(new ProcessStartInfo(_swarm, arguments.Split(' ')) { WorkingDirectory = _folder });

    private string NewOutput() => $"out-{++_outputs}";

    private string Read(string output, string file) => File.ReadAllText(Path.Combine(_folder, output, file));

    private long Length(string output, string file) =>
        new FileInfo(Path.Combine(_folder, output, file)) is { Exists: true } found ? found.Length : 0;

    private string Same(string expected, string actual, string file)
    {
        var same = Read(expected, file) == Read(actual, file);
        _allSame &= same;
        return same ? "yes" : "NO";
    }
}
