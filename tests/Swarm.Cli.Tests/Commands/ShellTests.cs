using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

/// <summary>What only a real process shows: signals, screens, locales, and two of them talking.</summary>
public sealed class ShellTests : ProcessTest
{
    [Fact]
    public async Task A_fault_from_another_process_is_flown_and_replayed()
    {
        var run = Start($"run {Small} --serve --speed 1 --out live");
        await run.SaysAsync("Watch it at");
        var address = File.ReadAllText(Folder["live/live.json"]);
        var live = LiveAddress.Read(Folder["live"]);
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(Folder["live/live.json"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));

        Folder.Write("forged/live.json", address.Replace(live.Token, "0123", StringComparison.Ordinal));
        await RefusedAsync("inject forged --kind thruster-loss --spacecraft s1", "token");
        await RefusedAsync("inject live --kind thruster-loss --spacecraft s9", "s9");
        await Start("inject live --kind thruster-loss --spacecraft s2 --for 0.3orbits").EndsAsync();

        // The pace so far was slow enough for any machine; the rest need not be.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", live.Token);
        using var faster = new StringContent("""{ "action": "speed", "speed": 1e5 }""");
        await client.PostAsync(new Uri(live.Root, "control"), faster, TestContext.Current.CancellationToken);
        await run.EndsAsync();

        var record = JsonNode.Parse(File.ReadAllText(Folder["live/injected.json"]))!;
        var fault = Assert.Single(record["faults"]!.AsArray())!;
        Assert.Equal(("thruster-loss", "s2"), ((string?)fault["kind"], (string?)fault["spacecraft"]![0]));
        await Start("replay live --out again").EndsAsync();
        AssertSame("live", "again", "summary.json", "events.jsonl", "trajectory.csv", "injected.json");
        await RefusedAsync("inject live --kind crash --spacecraft s1", "no run is going on");

        File.WriteAllText(Folder["live/injected.json"], """{ "format": 1, "faults": [] }""");
        await Start("replay live --out without").EndsAsync(3);
    }

    [Fact]
    public async Task Ctrl_C_ends_a_run_in_good_order()
    {
        var run = Start($"run {Small} --serve --speed 1 --out live");
        await run.UntilAsync(() => WatchedProcess.Lines(Folder["live/trajectory.csv.partial"]) > 1, "it flies");

        // A test runner in the background hands SIGINT on as ignored; SIGTERM takes the same path.
        run.Signal("TERM");

        await run.EndsAsync(3);
        Assert.EndsWith("Interrupted. What was finished is kept.", run.Output.Trim());
        string[] kept = ["events.jsonl.partial", "injected.json", "resolved/scenario.conf", "trajectory.csv.partial"];
        Assert.Equal([.. kept.Select(file => $"live/{file}"), Small], Folder.Files());
    }

    [Fact]
    public async Task No_locale_or_time_zone_changes_a_byte()
    {
        (string Locale, string Zone)[] places =
            [("C", "UTC"), ("de_DE.UTF-8", "Pacific/Kiritimati"), ("tr_TR.UTF-8", "America/St_Johns")];
        var said = new HashSet<string>();
        foreach (var (locale, zone) in places)
        {
            var run = Start(
                Swarm, ["run", Small, "--oem", "--out", locale], ("LC_ALL", locale), ("LANG", locale), ("TZ", zone));
            await run.EndsAsync();
            said.Add(run.Output.Replace($" {locale}\n", "\n", StringComparison.Ordinal).Trim());
            AssertSame("C", locale, "summary.json", "events.jsonl", "trajectory.csv", "report.html", "oem/s1.oem");
        }

        Assert.Single(said);
    }

    [Fact]
    public async Task Without_out_each_result_gets_a_new_folder()
    {
        await Start($"plan {Small}").EndsAsync();
        await Start($"plan {Small}").EndsAsync();

        AssertSame("out/small-plan", "out/small-plan-2", "burns.csv");
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public async Task A_screen_gets_progress_and_colour_unless_NO_COLOR_is_set(string noColor, bool coloured)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The screen comes from util-linux's script.");
        var command = $"'{Swarm}' run {Small} --speed 10000";

        var run = Start("script", ["-qec", command, "/dev/null"], ("TERM", "xterm"), ("NO_COLOR", noColor));

        await run.EndsAsync();
        Assert.Matches(@"Flying \[[#.]+\]", run.Output);
        Assert.Equal(coloured, run.Output.Contains("\e[1;32mSafe", StringComparison.Ordinal));
    }

    private async Task RefusedAsync(string arguments, string cause)
    {
        var refused = Start(arguments);
        await refused.EndsAsync(2);
        Assert.Contains(cause, refused.Output);
    }
}
