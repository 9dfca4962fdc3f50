using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Swarm.Cli.Tests;

/// <summary>
/// The system's Chromium, or the one that SWARM_CHROMIUM names, started once for the tests of a class.
/// </summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    private static string? Executable => Environment.GetEnvironmentVariable("SWARM_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    public static void SkipIfAbsent() =>
        Assert.SkipWhen(Executable is null, "There is no Chromium on the PATH, and SWARM_CHROMIUM names none.");

    /// <summary>Opens a page and waits until it has drawn itself.</summary>
    public async Task<WatchedPage> OpenAsync(string url)
    {
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable,

            // Chromium's sandbox refuses to run as root.
            ChromiumSandbox = !Environment.IsPrivilegedProcess,
            Args = ["--enable-unsafe-swiftshader"],
        });

        var watched = new WatchedPage(await _browser.NewPageAsync());
        await watched.Page.GotoAsync(url);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (watched.Complaints.IsEmpty && await watched.Page.Locator("body[data-ready]").CountAsync() == 0)
            await Task.Delay(100, patience.Token);
        Assert.Empty(watched.Complaints);
        return watched;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.CloseAsync();
        _playwright?.Dispose();
    }
}

/// <summary>A page, with all that it has asked for and all that went wrong in it.</summary>
public sealed class WatchedPage : IAsyncDisposable
{
    public WatchedPage(IPage page)
    {
        Page = page;

        // Only a hang takes this long, however busy the machine.
        page.SetDefaultTimeout(300_000);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.PageError += (_, error) => Complaints.Enqueue(error);
        page.Dialog += (_, dialog) => Complaints.Enqueue($"A script opened a dialog: {dialog.Message}");
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                Complaints.Enqueue(message.Text);
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    public ConcurrentQueue<string> Complaints { get; } = [];

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
