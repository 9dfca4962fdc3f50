using System.Diagnostics;

namespace Swarm.Cli;

/// <summary>
/// A progress line with the time left, on a screen only. Any thread may report, as often as it likes.
/// </summary>
internal sealed class Progress : IDisposable
{
    private const int BarWidth = 20;

    private readonly Terminal _terminal;
    private readonly string _activity;
    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private readonly Timer? _timer;
    private readonly Lock _gate = new();
    private (double Fraction, TimeSpan At)? _first;
    private double _fraction;
    private string _detail = "";
    private bool _ended;

    /// <summary>Until the first report it shows the time spent.</summary>
    public Progress(Terminal terminal, string activity)
    {
        (_terminal, _activity) = (terminal, activity);
        if (terminal.IsInteractive)
            _timer = new Timer(_ => Draw(), null, dueTime: 100, period: 200);
    }

    /// <summary>Shows the time spent on work that cannot tell its progress. Ctrl-C leaves the work behind.</summary>
    public static async Task<T> AwaitAsync<T>(
        Terminal terminal, string activity, Func<T> work, CancellationToken cancellation)
    {
        using var progress = new Progress(terminal, activity);
        return await Task.Run(work, cancellation).WaitAsync(cancellation);
    }

    /// <param name="fraction">From 0 to 1. The first one need not be 0, as for work that is resumed.</param>
    public void Report(double fraction, string detail = "")
    {
        lock (_gate)
        {
            (_fraction, _detail) = (Math.Clamp(fraction, 0, 1), detail);
            _first ??= (_fraction, _elapsed.Elapsed);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _ended = true;
            _timer?.Dispose();
            _terminal.Status("");
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            var state = _first is { } first ? Bar(first.Fraction, first.At) : Clock(_elapsed.Elapsed.TotalSeconds);
            if (!_ended)
                _terminal.Status($"{_activity} {state}");
        }
    }

    private string Bar(double firstFraction, TimeSpan firstAt)
    {
        var bar = new string('#', (int)(_fraction * BarWidth)).PadRight(BarWidth, '.');
        var spent = (_elapsed.Elapsed - firstAt).TotalSeconds;
        var left = spent > 1 && _fraction > firstFraction
            ? $"  {Clock(spent * (1 - _fraction) / (_fraction - firstFraction))} left"
            : "";
        return $"[{bar}] {100 * _fraction,3:0} %  {_detail}{left}";
    }

    private static string Clock(double seconds) => seconds switch
    {
        < 90 => $"{seconds:0} s",
        < 5400 => $"{seconds / 60:0} min",
        _ => $"{seconds / 3600:0.0} h",
    };
}
