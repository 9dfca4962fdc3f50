using System.Text.Json.Nodes;
using Swarm.Dynamics;

namespace Swarm.Cli.Tests;

public sealed class RunTests : CommandTest
{
    private const string Coasting = Pair + "spacecraft.osc.target = null\ntransfer.duration = 0.5 orbits\n";

    [Fact]
    public async Task A_run_prints_its_verdict_and_writes_files_that_agree()
    {
        var printed = (await OnAsync("run", Pair)).Expect(0);

        Assert.Matches("(?s)^Safe.*Fuel.*Terminal error.*Closest passive approach.*Replans.*Files", printed.Output);
        Assert.Empty(printed.Errors);
        string[] files =
        [
            "events.jsonl", "injected.json", "report.html", "resolved/scenario.conf", "summary.json", "timing.json",
            "trajectory.csv",
        ];
        Assert.Equal(files.Select(file => $"run/{file}"), Folder.Files().Skip(1));

        var summary = Read("run/summary.json");
        var (osc, messages) = (summary["spacecraft"]![1]!, summary["messages"]!);
        var burns = osc["burns"]!.AsArray();
        Assert.Equal((long)messages["sent"]!, (long)messages["delivered"]! + (long)messages["lost"]!);
        Assert.InRange((double)summary["min_passive_separation_m"]!, 3, (double)summary["min_separation_m"]!);
        Assert.Equal(
            (double)summary["delta_v_m_s"]!,
            burns.Sum(burn => Math.Sqrt(Numbers(burn!["rtn_m_s"]).Sum(v => v * v))),
            1e-12);

        var events = File.ReadLines(Folder["run/events.jsonl"]).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(burns.Count, events.Count(one => (string?)one["kind"] == "burn"));
        Assert.All(events, one => Assert.NotEmpty((string)one["reason"]!));

        var table = File.ReadLines(Folder["run/trajectory.csv"]).Select(line => line.Split(',')).ToList();
        var x = Array.IndexOf(table[0], "x_m");
        Assert.All(table, row => Assert.Equal(table[0].Length, row.Length));
        Assert.Equal(Numbers(osc["position_m"]), table[2][x..(x + 3)].Select(double.Parse));
        Assert.Equal(Numbers(osc["final_position_m"]), table[^1][x..(x + 3)].Select(double.Parse));
    }

    [Fact]
    public async Task A_seed_names_the_bytes_of_the_summary()
    {
        var scenario = Folder.Write("pair.conf", Pair);
        async Task<byte[]> SummaryAsync(string name, string seed)
        {
            (await SwarmAsync("run", scenario, "--seed", seed, "--out", Folder[name])).Expect(0);
            return File.ReadAllBytes(Folder[$"{name}/summary.json"]);
        }

        Assert.Equal(await SummaryAsync("first", "7"), await SummaryAsync("again", "7"));
        await SummaryAsync("other", "8");
        Assert.NotEqual((string?)Read("first/summary.json")["digest"], (string?)Read("other/summary.json")["digest"]);
    }

    [Theory]
    [InlineData("impulsive")]
    [InlineData("continuous")]
    public async Task An_ephemeris_reads_back_as_the_truth_across_a_leap_second(string thrust)
    {
        const string epoch = "2016-12-31T23:00:00.123456 UTC";
        (await OnAsync("run", $"{Pair}epoch = \"{epoch}\"\nbus.thruster.mode = {thrust}", "--oem")).Expect(0);

        var ephemeris = OrbitFile.Parse("osc.oem", File.ReadAllText(Folder["run/oem/osc.oem"]));
        var rows = File.ReadLines(Folder["run/trajectory.csv"]).Select(line => line.Split(','))
            .Where(row => row[1] == "osc");
        Assert.Equal(0, ephemeris.Start - Epoch.Parse(epoch), 1e-9);
        Assert.All(rows, row =>
        {
            var (read, _) = ephemeris.StateAt(
                Epoch.Parse(epoch) + double.Parse(row[0]), ForceSettings.TwoBody, default);
            var truth = new Vec3(double.Parse(row[11]), double.Parse(row[12]), double.Parse(row[13]));
            Assert.InRange((read.Position - truth).Norm, 0, 1e-3);
        });
    }

    [Fact]
    public async Task A_breach_of_the_limit_gives_exit_1()
    {
        var printed = (await OnAsync("run", Coasting, "--set", "safety.separation=500m")).Expect(1);

        Assert.StartsWith("Not safe", printed.Output);
        Assert.False((bool)Read("run/summary.json")["safe"]!);
    }

    [Fact]
    public async Task Earlier_results_are_replaced_only_when_asked()
    {
        (await OnAsync("run", Coasting, "--seed", "1", "--oem")).Expect(0);

        Assert.Contains("--force", (await OnAsync("run", Coasting, "--seed", "2")).Expect(2).Errors);
        Assert.Equal(1, (int)Read("run/summary.json")["seed"]!);

        Folder.Write("run/oem/mine.oem", "CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2024-001T00:00:00\nORIGINATOR = me");
        (await OnAsync("run", Coasting, "--seed", "3", "--force")).Expect(0);
        Assert.Equal(3, (int)Read("run/summary.json")["seed"]!);
        Assert.Equal(
            ["run/oem/mine.oem"], Folder.Files().Where(file => Path.GetExtension(file) is ".oem" or ".partial"));
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_gives_exit_3_and_spoils_nothing()
    {
        (await OnAsync("run", Coasting)).Expect(0);
        var before = Folder.Files().ToDictionary(file => file, file => File.ReadAllText(Folder[file]));

        // Permissions do not stop root, but a folder in the way of the last file stops anyone.
        Directory.CreateDirectory(Folder["run/report.html.partial"]);
        Assert.Contains("report.html", (await OnAsync("run", Coasting, "--seed", "2", "--force")).Expect(3).Errors);

        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllText(Folder[file.Key])));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_gives_exit_3()
    {
        var beneathFile = Path.Combine(Folder.Write("file", ""), "results");

        Assert.Contains(
            "could not finish", (await SwarmAsync("run", "swarm-6", "--out", beneathFile)).Expect(3).Errors);
    }

    [Fact]
    public async Task Replay_tells_whether_it_gave_the_same_digest()
    {
        (await OnAsync("run", Coasting)).Expect(0);

        Assert.Contains(
            "the same as", (await SwarmAsync("replay", Folder["run"], "--out", Folder["same"])).Expect(0).Output);

        (await SwarmAsync("replay", Folder["run"], "--out", Folder["same/../run/"], "--force")).Expect(2);

        File.AppendAllText(Folder["run/resolved/scenario.conf"], "\nlinks.loss = 50 %\n");
        Assert.Contains(
            "differs", (await SwarmAsync("replay", Folder["run"], "--out", Folder["other"])).Expect(3).Errors);
    }
}
