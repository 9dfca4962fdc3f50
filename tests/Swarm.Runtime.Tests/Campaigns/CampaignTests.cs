using Swarm.Dynamics;

namespace Swarm.Runtime.Tests;

public sealed class CampaignTests : IDisposable
{
    private static readonly CampaignPlan Plan = ToyCampaign.Plan(6, "safety.separation=5m,8m");

    private readonly TemporaryFolder _folder = new();
    private int _flown;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_interrupted_campaign_resumes_to_the_same_files()
    {
        await FlyAsync("whole", Plan, slots: 4);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => FlyAsync("parts", Plan, stopAfter: 5));
        Assert.Equal(1 + 5, File.ReadAllLines(_folder["parts/runs.csv"]).Length);
        _flown = 0;

        await FlyAsync("parts", Plan);

        Assert.Equal(7, _flown);
        AssertSameResults("whole", "parts");
    }

    [Fact]
    public async Task A_journal_that_is_cut_anywhere_loses_only_its_last_row()
    {
        await FlyAsync("whole", Plan);
        await FlyAsync("cut", Plan);
        var journal = await File.ReadAllBytesAsync(_folder["cut/runs.journal"], TestContext.Current.CancellationToken);
        var lastRow = Array.LastIndexOf(journal, (byte)'\n');

        foreach (var length in new[] { lastRow, lastRow + 1, lastRow + 17, lastRow + 18, journal.Length - 1 })
        {
            await File.WriteAllBytesAsync(
                _folder["cut/runs.journal"], journal[..length], TestContext.Current.CancellationToken);
            _flown = 0;

            await FlyAsync("cut", Plan);
            await FlyAsync("cut", Plan);

            Assert.Equal(1, _flown);
            AssertSameResults("whole", "cut");
        }
    }

    [Fact]
    public async Task More_runs_can_be_added()
    {
        await FlyAsync("whole", Plan);
        await FlyAsync("grown", Plan with { RunsPerPoint = 2 });
        _flown = 0;

        await FlyAsync("grown", Plan);

        Assert.Equal(8, _flown);
        AssertSameResults("whole", "grown");
    }

    [Theory]
    [InlineData("the scenario", "links.loss=6%", "safety.separation=5m,8m")]
    [InlineData("its seed", "seed=2", "safety.separation=5m,8m")]
    [InlineData("the sweeps", "seed=1", "safety.separation=8m,5m")]
    public async Task A_changed_campaign_is_refused(string cause, string set, string sweep)
    {
        await FlyAsync("study", Plan);

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => FlyAsync("study", ToyCampaign.Plan(6, [set], [sweep])));

        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public async Task A_run_that_throws_is_a_row_with_its_cause()
    {
        var flyer = new LocalCampaignFlyer(
            (run, scenario, stop) => run.Seed == 2
                ? throw new InvalidOperationException("=fell,\nto Earth")
                : ToyCampaign.Fly(run, scenario, stop),
            slots: 2);

        var lines = (await ToyCampaign.TableAsync(ToyCampaign.Plan(3), flyer)).Split('\n');

        Assert.Matches("^2,,false,false,+0,failed,\"'=fell, to Earth\",,,$", lines[2]);
        Assert.All([lines[1], lines[3]], line => Assert.Matches(",ok,,,[^,]*,[^,]*$", line));
    }

    [Fact]
    public async Task A_swept_value_keeps_its_text_in_the_table_and_is_never_a_formula()
    {
        var plan = ToyCampaign.Plan(1, "name=-1.5,\"@x\",-x");

        var lines = (await ToyCampaign.TableAsync(plan, new LocalCampaignFlyer(ToyCampaign.Fly, 1))).Split('\n');

        Assert.Equal(["name", "-1.5", "\"\"\"@x\"\"\"", "'-x"], lines[..4].Select(line => line.Split(',')[1]));
    }

    [Fact]
    public void The_first_format_of_the_journal_opens()
    {
        var row = Assert.Single(RunJournal.Read(_folder.Write("runs.journal", """
            90b05695daa7291c {"point":1,"seed":42,"digest":"ab12","safe":true,"reached":true,"figures":[0.25,"NaN"]}
            """)));

        Assert.Equal(
            (1, 42, "ab12", true, 0.25, double.NaN),
            (row.Point, row.Seed, row.Digest, row.Safe, row.Figures[0], row.Figures[1]));
        Assert.Equal(Figure.All.Count, row.Figures.Length);
        Assert.Equal(
            new CampaignIdentity("a=1,2", "00ff", "0.1.0"),
            CampaignIdentity.Read(_folder.Write(
                "resume.json", """{"format": 1, "sweeps": "a=1,2", "scenarios": "00ff", "build": "0.1.0"}""")));
    }

    private async Task FlyAsync(string name, CampaignPlan plan, int slots = 1, int stopAfter = int.MaxValue)
    {
        using var stop = new CancellationTokenSource();
        using var folder = OutputFolder.Open(_folder[name], [], overwrite: true);
        var campaign = new Campaign(plan, folder, resume: true);
        await campaign.FlyAsync(new LocalCampaignFlyer(ToyCampaign.Fly, slots), Count, stop.Token);
        campaign.WriteResults();

        void Count(RunRow row)
        {
            _flown++;
            if (campaign.Finished == stopAfter)
                stop.Cancel();
        }
    }

    private void AssertSameResults(string expected, string actual) => Assert.All(["runs.csv", "campaign.json"], file =>
        Assert.Equal(File.ReadAllText(_folder[$"{expected}/{file}"]), File.ReadAllText(_folder[$"{actual}/{file}"])));
}
