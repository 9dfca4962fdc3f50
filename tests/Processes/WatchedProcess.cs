using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Swarm.Testing;

/// <summary>A program that is running, with all that it has printed. It does not outlive its disposal.</summary>
internal sealed class WatchedProcess : IDisposable
{
    /// <summary>Only a hang takes this long, however busy the machine.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public WatchedProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Output => string.Join('\n', _lines);

    /// <summary>The workers that --nodes has started so far.</summary>
    public int[] Workers => [.. Regex.Matches(Output, @"local worker, process (\d+)")
        .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    /// <summary>A process that has ended but has not been collected yet, as orphans may be, is not running.</summary>
    public static bool IsRunning(int id)
    {
        using var list = Process.Start(new ProcessStartInfo("ps", ["-o", "stat=", "-p", $"{id}"])
        {
            RedirectStandardOutput = true,
        })!;
        return list.StandardOutput.ReadToEnd().Trim() is [not 'Z', ..];
    }

    /// <param name="name">As kill takes it, such as STOP.</param>
    /// <param name="worker">One of <see cref="Workers"/>, in place of the process itself.</param>
    public void Signal(string name, int? worker = null)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {(worker is { } index ? Workers[index] : Id)}"]);
        kill.WaitForExit();
    }

    /// <summary>Waits for it to print a match, and gives the match's last group.</summary>
    public async Task<string> SaysAsync(string pattern)
    {
        await UntilAsync(() => Regex.IsMatch(Output, pattern), $"it says '{pattern}'");
        return Regex.Match(Output, pattern).Groups.Values.Last().Value;
    }

    /// <summary>Waits for a condition, and fails if the program ends first.</summary>
    public async Task UntilAsync(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(50))
        {
            if (_process.HasExited)
                await ExitAsync();
            if ((_process.HasExited && !condition()) || clock.Elapsed > Patience)
                throw new TimeoutException($"Waited in vain until {what}. The output was:\n{Output}");
        }
    }

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _process.HasExited ? _process.ExitCode : throw new TimeoutException($"It hangs:\n{Output}");
    }

    /// <summary>Waits for the end, and fails unless it comes with this exit code.</summary>
    public async Task EndsAsync(int code = 0)
    {
        if (await ExitAsync() != code)
            throw new InvalidOperationException($"It ended with {_process.ExitCode}, not {code}:\n{Output}");
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(Patience);
        _process.Dispose();
    }

    /// <summary>The whole lines of a file that a program may be writing, or may not have made yet.</summary>
    public static int Lines(string file)
    {
        try
        {
            return File.ReadAllBytes(file).Count(character => character == '\n');
        }
        catch (IOException)
        {
            return 0;
        }
    }
}
