using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

/// <summary>What release 0.1.0 stored still opens, whole. The samples are its own output: never edit one.</summary>
public sealed class ReleasedResultsTests : CommandTest
{
    private const string Released = "0.1.0+c43b6489f6a2/linux-x64";

    private static readonly string Samples =
        Path.Combine(Repository.Root, "tests", "Swarm.Cli.Tests", "Formats", "0.1.0");

    public ReleasedResultsTests()
    {
        foreach (var file in Directory.GetFiles(Samples, "*", SearchOption.AllDirectories))
            Folder.Write(Path.GetRelativePath(Samples, file), File.ReadAllText(file));
    }

    [Fact]
    public async Task A_finished_campaign_keeps_every_row_and_figure()
    {
        var resumed = await ResumeAsync(runs: 2);

        Assert.Contains($"warning: another build, {Released}, flew 4 saved runs", resumed.Errors);
        Assert.Contains($"4 of 4 runs, flown and audited by {Released}", resumed.Output);
        Assert.Equal([Released, Released, Released, Released], BuildsOfRows());
        Assert.Empty(FileShape.Of(Sample("campaign/campaign.json")).Except(Shape("campaign/campaign.json")));
        Assert.Empty(FileShape.Of(Sample("campaign/runs.csv")).Except(Shape("campaign/runs.csv")));
        Assert.Equal(
            0.25425861411021644,
            (double)Read("campaign/campaign.json")["points"]![0]!["figures"]!["delta_v_m_s"]!["mean"]!);
        Assert.All(
            ["runs.journal", "resume.json", "resolved/point-0/scenario.conf", "resolved/point-1/scenario.conf"],
            file => Assert.Equal(
                File.ReadAllText(Sample($"campaign/{file}")), File.ReadAllText(Folder[$"campaign/{file}"])));
    }

    [Fact]
    public async Task A_campaign_goes_on_with_lost_rows_and_more_runs_and_says_which_build_flew_which()
    {
        var journal = File.ReadAllText(Folder["campaign/runs.journal"]);
        Folder.Write("campaign/runs.journal", journal[..^40]);
        var now = BuildId.Current;

        Assert.Contains("flew 3 saved runs", (await ResumeAsync(runs: 3)).Errors);
        Assert.Equal([Released, Released, now, Released, now, now], BuildsOfRows());

        // The record outlasts the command that made it.
        Assert.Contains("6 of 6 runs are done", (await ResumeAsync(runs: 3)).Errors);
        Assert.Equal([Released, Released, now, Released, now, now], BuildsOfRows());
        Assert.Equal(
            [(Released, 3), (now, 3)],
            Read("campaign/campaign.json")["builds"]!.AsArray()
                .Select(share => ((string)share!["build"]!, (int)share["runs"]!)));
    }

    [Fact]
    public async Task A_campaign_of_another_scenario_is_still_refused()
    {
        var refused = await SwarmAsync([.. Campaign(runs: 2), "--set", "safety.separation=4m"]);

        Assert.Contains("has changed", refused.Expect(2).Errors);
    }

    [Fact]
    public async Task A_run_replays_and_the_builds_are_said_to_differ()
    {
        // As after any change to the numerics.
        Edit("run/summary.json", "\"digest\": \"c5", "\"digest\": \"00");

        var replay = (await SwarmAsync("replay", Folder["run"], "--out", Folder["new"])).Expect(0);

        Assert.Contains("warning: the builds differ", replay.Errors);
        Assert.Contains($"0.1.0 flew the original, and this is {BuildId.Current}", replay.Output);
        var (then, now) = (Read("run/summary.json"), Read("new/summary.json"));
        Assert.Equal((true, true), ((bool)now["safe"]!, (bool)now["reached"]!));
        Assert.Equal(then["faults"]!.ToJsonString(), now["faults"]!.ToJsonString());
        Assert.Equal(1, (double)now["delta_v_m_s"]! / (double)then["delta_v_m_s"]!, 0.02);
        Assert.All(
            ["summary.json", "timing.json", "injected.json", "events.jsonl", "trajectory.csv"],
            file => Assert.Empty(Shape($"run/{file}").Except(Shape($"new/{file}"))));
    }

    [Fact]
    public async Task A_run_names_its_build_even_if_it_was_cut_short()
    {
        (await OnAsync("run", Pair + "spacecraft.osc.target = null, transfer.duration = 5 min", "--force")).Expect(0);
        Assert.Equal(BuildId.Current, (string?)Read("run/summary.json")["build"]);
        File.Delete(Folder["run/summary.json"]);

        var replay = (await SwarmAsync("replay", Folder["run"], "--out", Folder["same"])).Expect(0);

        Assert.DoesNotContain("builds", replay.Errors);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("burns.csv")]
    public async Task A_plan_is_checked_with_all_its_burns(string table)
    {
        (await SwarmAsync("check", "swarm-6", Folder[$"plan/{table}"], "--out", Folder["check"])).Expect(0);

        var (plan, check) = (Read("plan/plan.json"), Read("check/check.json"));
        Assert.Equal((double)plan["delta_v_m_s"]!, (double)check["delta_v_m_s"]!, 1e-12);
        Assert.Equal((double)plan["min_passive_separation_m"]!, (double)check["min_passive_separation_m"]!, 0.5);
    }

    [Fact]
    public async Task Every_file_and_field_of_a_plan_is_still_written()
    {
        (await SwarmAsync("plan", "swarm-6", "--out", Folder["new"])).Expect(0);

        Assert.All(Directory.GetFiles(Folder["plan"], "*", SearchOption.AllDirectories), file => Assert.Empty(
            FileShape.Of(file).Except(Shape($"new/{Path.GetRelativePath(Folder["plan"], file)}"))));
    }

    [Fact]
    public void The_orbit_messages_of_a_plan_give_its_states() =>
        Assert.All(Read("plan/plan.json")["spacecraft"]!.AsArray(), spacecraft =>
        {
            var file = Folder[$"plan/opm/{spacecraft!["name"]}.opm"];
            var scenario = Scenario.Parse($$"""
                reference.file = {{HoconWriter.Quoted(file)}}
                transfer.duration = 1 min, safety { separation = 1 m, horizon = 0 }
                spacecraft.a.initial = [0, 100, 0, 0, 0, 0]
                """);
            var stored = Numbers(spacecraft["position_m"]);
            Assert.InRange((scenario.Reference.Position - new Vec3(stored[0], stored[1], stored[2])).Norm, 0, 1e-5);
        });

    private static string Sample(string file) => Path.Combine(Samples, file);

    private IEnumerable<string> Shape(string file) => FileShape.Of(Folder[file]);

    private void Edit(string file, string from, string to) =>
        Folder.Write(file, File.ReadAllText(Folder[file]).Replace(from, to, StringComparison.Ordinal));

    private string[] Campaign(int runs) =>
    [
        "campaign", "visors-2-orbit", "--runs", $"{runs}", "--sweep", "links.loss=0%,30%", "--resume",
        "--out", Folder["campaign"],
    ];

    private async Task<Printed> ResumeAsync(int runs) => (await SwarmAsync(Campaign(runs))).Expect(0);

    /// <summary>It also holds each row of the released build to what that build wrote.</summary>
    private List<string> BuildsOfRows()
    {
        var lines = File.ReadAllLines(Folder["campaign/runs.csv"]);
        var column = Array.IndexOf(lines[0].Split(','), "build");
        var saved = File.ReadAllLines(Sample("campaign/runs.csv"));
        Assert.All(
            lines.Where(line => line.Contains(Released, StringComparison.Ordinal)),
            line => Assert.Contains(saved, row => line.StartsWith($"{row},", StringComparison.Ordinal)));
        return [.. lines.Skip(1).Select(line => line.Split(',')[column])];
    }
}
