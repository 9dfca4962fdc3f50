using System.Diagnostics;

namespace Swarm.Cluster;

/// <summary>
/// Worker processes on this machine that live no longer than this one. Each watches its standard input, which the
/// system closes when this process ends, however it ends. One that dies is replaced, a few times over.
/// </summary>
internal sealed class LocalWorkers : IAsyncDisposable
{
    // Enough for a lone worker to outlive a run that kills it.
    private const int Lives = WorkLedger.MostLosses + 1;

    private readonly CancellationTokenSource _stop = new();
    private readonly Task[] _keepers;

    /// <param name="command">The program and its arguments.</param>
    public LocalWorkers(IReadOnlyList<string> command, int count, Action<string> log) =>
        _keepers = [.. Enumerable.Range(0, count).Select(_ => KeepAsync(command, log))];

    /// <summary>Completes when one of them has ended for good.</summary>
    public Task AnyEnded => Task.WhenAny(_keepers).Unwrap();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_keepers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task KeepAsync(IReadOnlyList<string> command, Action<string> log)
    {
        for (var life = 1; life <= Lives; life++)
        {
            using var process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1))
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            log($"started a local worker, process {process.Id}");
            string? lastError = null;
            process.ErrorDataReceived += (_, line) =>
                lastError = line.Data?.StartsWith("error", StringComparison.Ordinal) is true ? line.Data : lastError;
            process.BeginErrorReadLine();

            // They hold nothing worth saving, and one that is frozen could not be asked to go.
            await using (_stop.Token.Register(process.Kill))
                await process.WaitForExitAsync();
            if (process.ExitCode == 0 || _stop.IsCancellationRequested)
                return;

            var next = life < Lives ? "starting another" : "giving up on it";
            var cause = lastError is null ? "" : $" ({lastError})";
            log($"a local worker ended with code {process.ExitCode}{cause}; {next}");
        }
    }
}
