using System.Diagnostics;
using System.Globalization;

namespace Swarm.Benchmarks;

/// <summary>
/// A finished program: what it printed, its wall-clock time, and its peak resident memory by GNU time.
/// </summary>
internal sealed record ChildProcess(string Output, double Seconds, long PeakBytes)
{
    /// <exception cref="InvalidOperationException">It did not exit with 0.</exception>
    public static ChildProcess Run(params string[] command)
    {
        var start = new ProcessStartInfo("time", ["--format", "\n%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{errors.Result}");
        var kibibytes = long.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture);
        return new(output, seconds, 1024 * kibibytes);
    }
}
