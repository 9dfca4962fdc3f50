using Swarm.Runtime;
using Swarm.Truth;

namespace Swarm.Cli.Tests;

/// <summary>
/// The samples are files as users have them on their disks. Never edit one; add a folder for a new format.
/// </summary>
public sealed class StoredFormatTests : CommandTest
{
    private static readonly string Samples = Path.Combine(Repository.Root, "tests", "Swarm.Cli.Tests", "Formats", "1");

    public StoredFormatTests()
    {
        foreach (var file in Directory.GetFiles(Samples, "*", SearchOption.AllDirectories))
            Folder.Write(Path.Combine("old", Path.GetRelativePath(Samples, file)), File.ReadAllText(file));
    }

    private string Scenario => Folder["old/resolved/scenario.conf"];

    [Fact]
    public void A_run_of_format_1_opens()
    {
        var run = RecordedRun.Read(Folder["old"]);

        var fault = Assert.Single(run.Injected);
        Assert.Equal(
            (FaultKind.ThrusterDegraded, 1, 600, 0.9), (fault.Kind, fault.At, fault.Duration, fault.Efficiency));
        Assert.Equal(["osc"], fault.Spacecraft);
        Assert.Equal(64, run.Digest?.Length);
        Assert.Equal(40000, LiveAddress.Read(Folder["old"]).Port);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("burns.csv")]
    public async Task A_plan_of_format_1_opens(string table)
    {
        await SwarmAsync("check", Scenario, Folder[$"old/{table}"], "--out", Folder["new"]);

        Assert.Equal(
            (double)Read("old/plan.json")["delta_v_m_s"]!, (double)Read("new/check.json")["delta_v_m_s"]!, 1e-12);
    }

    [Fact]
    public async Task Every_field_of_format_1_is_still_written()
    {
        // Another build may give another digest, which is no matter here.
        await SwarmAsync("replay", Folder["old"], "--out", Folder["run"]);
        (await SwarmAsync("plan", Scenario, "--out", Folder["plan"])).Expect(0);
        (await SwarmAsync("check", Scenario, Folder["plan/plan.json"], "--out", Folder["check"])).Expect(0);
        string[] study = ["--runs", "2", "--sweep", "links.loss=0%,10%", "--out", Folder["campaign"]];
        (await SwarmAsync(["campaign", Scenario, .. study])).Expect(0);

        string[] files =
        [
            "run/summary.json", "run/timing.json", "run/injected.json", "run/events.jsonl", "run/trajectory.csv",
            "plan/plan.json", "plan/burns.csv", "check/check.json", "campaign/campaign.json", "campaign/runs.csv",
        ];
        Assert.All(files, file => Assert.Empty(Fields($"old/{Path.GetFileName(file)}").Except(Fields(file))));
    }

    [Theory]
    [InlineData("summary.json", "replay")]
    [InlineData("injected.json", "replay")]
    [InlineData("resolved/scenario.conf", "replay")]
    [InlineData("plan.json", "check")]
    [InlineData("live.json", "inject")]
    public async Task A_newer_format_is_refused_by_name(string file, string command)
    {
        var text = File.ReadAllText(Folder[$"old/{file}"]);
        Folder.Write($"old/{file}",
            text.Replace("\"format\": 1", "\"format\": 77").Replace("format = 1", "format = 77"));
        string[] arguments = command switch
        {
            "replay" => [Folder["old"], "--out", Folder["new"]],
            "check" => [Scenario, Folder["old/plan.json"], "--out", Folder["new"]],
            _ => [Folder["old"], "--kind", "crash"],
        };

        var refused = (await SwarmAsync([command, .. arguments])).Expect(2);

        Assert.Matches($"{Path.GetFileName(file)}.*format.*77", refused.Errors);
        Assert.False(Directory.Exists(Folder["new"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{ "format": "1" }""")]
    [InlineData("""{ "format": 1, "format": 1 }""")]
    [InlineData("""{ "format": 1, "faults": 3 }""")]
    [InlineData("""{ "format": 1, "faults": [null] }""")]
    [InlineData("""{ "format": 1, "faults": [{ "kind": "crash", "spacecraft": ["nobody"], "time_s": 1 }] }""")]
    [InlineData("""{ "format": 1, "faults": [{ "kind": "crash", "spacecraft": ["osc"], "time_s": "soon" }] }""")]
    [InlineData("""{ "format": 1, "faults": [{ "kind": "crash", "spacecraft": ["osc"], "time_s": 1e999 }] }""")]
    public async Task A_damaged_record_is_refused(string text)
    {
        Folder.Write("old/injected.json", text);

        Assert.Contains(
            "injected.json", (await SwarmAsync("replay", Folder["old"], "--out", Folder["new"])).Expect(2).Errors);
    }

    private IEnumerable<string> Fields(string file) => FileShape.Of(Folder[file]);
}
