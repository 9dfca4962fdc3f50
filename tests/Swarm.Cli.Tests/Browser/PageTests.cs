using Microsoft.Playwright;

namespace Swarm.Cli.Tests;

public sealed class PageTests : CommandTest, IClassFixture<Chromium>
{
    private static readonly string[] TransferFigures =
    [
        "In three dimensions", "RN plane", "RT plane", "Closest approach, RN plane", "Closest approach, RT plane",
        "Passive separation over failure time", "Burns", "Fuel", "Integration constants",
    ];

    private readonly Chromium _chromium;

    public PageTests(Chromium chromium)
    {
        Chromium.SkipIfAbsent();
        _chromium = chromium;
    }

    [Fact]
    public async Task A_run_draws_every_figure_with_hostile_names_as_text()
    {
        const string crash = """faults = [{ at = 1 orbit, spacecraft = "=1+1", kind = crash, for = 1 min }]""";
        (await OnAsync("run", Hostile + crash)).Expect(0);

        await using var report = await ReportAsync(
            "run", "Safe", [.. TransferFigures, "Filter error", "Events and messages"]);

        var page = report.Page;
        Assert.Contains(Script, await page.Locator(".chip").AllInnerTextsAsync());
        Assert.Contains(Script, await page.Locator(".legendtext").AllTextContentsAsync());
        Assert.Equal($"../</title>{Script}: swarm run", await page.TitleAsync());
        Assert.Equal(0, await page.Locator("main img, main script").CountAsync());
        Assert.Contains("crash", await page.Locator("#timeline table").InnerTextAsync());
        await AssertDrawsTheClosestApproachAsync(page, "run/summary.json");
    }

    [Fact]
    public async Task A_plan_draws_every_figure_and_saves_one()
    {
        (await OnAsync("plan", Pair)).Expect(0);

        await using var report = await ReportAsync("plan", "Safe", TransferFigures);

        await AssertDrawsTheClosestApproachAsync(report.Page, "plan/plan.json");
        var saved = await report.Page.RunAndWaitForDownloadAsync(() =>
            report.Page.Locator("#passive-separation").GetByText("SVG").ClickAsync());
        Assert.Contains("Passive separation (m)", await File.ReadAllTextAsync(await saved.PathAsync(), Cancellation));
        Assert.Empty(report.Complaints);
    }

    [Fact]
    public async Task A_check_of_finite_burns_draws_its_breach()
    {
        const string finite = Pair + "bus.thruster.mode = continuous\n";
        (await OnAsync("plan", finite)).Expect(0);
        (await OnAsync("check", finite, Folder["plan/plan.json"], "--set", "safety.separation=40m")).Expect(1);

        await using var report = await ReportAsync("check", "Not safe", TransferFigures);

        await AssertDrawsTheClosestApproachAsync(report.Page, "check/check.json");
    }

    [Fact]
    public async Task A_hundred_spacecraft_come_worst_pair_first()
    {
        // The burn changes only how s50 moves across the plane, which brings it nearer to its neighbours.
        var table = Folder.Write("burns.csv", "spacecraft,time_s,radial_m_s,tangential_m_s,normal_m_s\ns50,0,0,0,0.05");
        var printed = (await OnAsync("check", "include \"swarm-100\"" + Cheap, table)).Expect(0);

        await using var report = await ReportAsync("check", "Safe", TransferFigures);

        Assert.Contains("97 more missed their targets", printed.Output);
        Assert.Contains("s50", await report.Page.Locator("#closest-approaches tbody tr").First.InnerTextAsync());
        Assert.Equal(6, await report.Page.Locator(".chip").CountAsync());
        Assert.InRange(new FileInfo(Folder["check/report.html"]).Length, 0, 20e6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_campaign_draws_its_distributions_and_sweeps(bool sweeps)
    {
        string[] sweep = sweeps ? ["--sweep", "links.loss=0%,10%"] : [];
        (await OnAsync("campaign", Pair, ["--runs", "2", "--slots", "1", .. sweep])).Expect(0);

        await using var report = await ReportAsync("campaign", "Safe", ["Delta-v", "Least passive separation"]);

        Assert.Equal(
            sweeps, await report.Page.Locator(".xtitle").Filter(new() { HasText = "links.loss" }).CountAsync() > 0);
        Assert.Contains("--seed 2", await report.Page.Locator("#worst-runs").InnerTextAsync());
    }

    [Fact]
    public async Task A_click_fails_a_spacecraft_and_the_swarm_replans_and_the_replay_is_the_same()
    {
        await using var run = await ServeAsync(Hostile, "--paused");
        await using var live = await _chromium.OpenAsync(run.Address.PageUrl);
        var page = live.Page;

        await page.GetByText("Step 1 min").ClickAsync();
        await page.Locator(".clock").Filter(new() { HasText = ", 60 s" }).WaitForAsync();
        var row = page.Locator(".health tbody tr").Filter(new() { HasText = Script });
        await page.Locator(".health tbody tr").Filter(new() { HasText = "=1+1" }).ClickAsync();
        Assert.Equal("=1+1", await page.GetByLabel("Spacecraft").InputValueAsync());
        await row.ClickAsync();
        await page.GetByText("Fail it", new() { Exact = true }).ClickAsync();
        await page.GetByText($"thruster-loss strikes {Script} at 61 s").WaitForAsync();
        await page.GetByText("Step 1 min").ClickAsync();
        await row.GetByText("thruster-loss").WaitForAsync();
        Assert.Empty(live.Complaints);
        Assert.All(live.Requests, url => Assert.StartsWith(run.Address.Root.ToString(), url));

        await page.GetByLabel("Speed").SelectOptionAsync("As fast as it goes");
        await page.GetByText("Resume").ClickAsync();
        await page.Locator("body[data-ended]").WaitForAsync();

        (await run.Ended).Expect(0);
        var summary = Read("live/summary.json");
        Assert.True((int)summary["replans"]! > 0);
        Assert.Equal([true, false, true, true], summary["spacecraft"]!.AsArray().Select(one => (bool)one!["reached"]!));
        (await SwarmAsync("replay", Folder["live"], "--out", Folder["again"])).Expect(0);
        Assert.Equal((string?)summary["digest"], (string?)Read("again/summary.json")["digest"]);
    }

    /// <summary>
    /// Opens a report, and holds it to what all must do: verdict first, plots drawn, nothing fetched.
    /// </summary>
    private async Task<WatchedPage> ReportAsync(string command, string verdict, string[] figures)
    {
        var url = new Uri(Folder[$"{command}/report.html"]).AbsoluteUri;
        var report = await _chromium.OpenAsync(url);

        Assert.Equal([url], report.Requests);
        Assert.StartsWith(verdict, await report.Page.Locator("main > .card").First.InnerTextAsync());
        var titles = await report.Page.Locator("figure h3").AllInnerTextsAsync();
        var drawn = await report.Page.Locator("figure:has(.scatterlayer path[d], .gl-container canvas) h3")
            .AllInnerTextsAsync();
        Assert.Equal(titles, drawn);
        Assert.Empty(figures.Except(drawn));
        return report;
    }

    /// <summary>
    /// The page subtracts arcs that were flown again, and must land on the figure of the result file.
    /// </summary>
    private async Task AssertDrawsTheClosestApproachAsync(IPage page, string result)
    {
        var drawn = await page.Locator("#closest-approaches .plot").First.EvaluateAsync<double>(
            "plot => Math.hypot(plot.data.at(-1).x[0], plot.data.at(-1).y[0])");
        Assert.Equal((double)Read(result)["min_passive_separation_m"]!, drawn, 0.1);
    }
}
