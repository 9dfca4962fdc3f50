using System.Diagnostics;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>
/// The handle by which another thread paces, pauses and injects faults into a run. It is the only place where the wall
/// clock touches a run, and only the instant of an injected fault, which is recorded, can reach the result.
/// </summary>
internal sealed class RunControl
{
    private static readonly TimeSpan LongestNap = TimeSpan.FromMilliseconds(20);

    private readonly Lock _gate = new();
    private readonly List<Fault> _injected = [];
    private readonly Stopwatch _sinceAnchor = new();
    private int _taken;
    private double _speed = double.PositiveInfinity;
    private double _anchor;
    private double _pausedAt = double.PositiveInfinity;
    private double _released;
    private double _end = double.PositiveInfinity;

    /// <summary>Simulated seconds per real second; infinite for as fast as it goes.</summary>
    public double Speed
    {
        get => Locked(() => _speed);
        set => Rebase(() => _speed = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value)));
    }

    public bool IsPaused => Locked(() => double.IsFinite(_pausedAt));

    /// <summary>The simulated time up to which the run has been let go. The approach to time 0 is never held.</summary>
    public double Time => Locked(() => _released);

    /// <summary>The faults injected so far, with their instants.</summary>
    public IReadOnlyList<Fault> Injected => Locked(_injected.ToArray);

    public void Pause() => Step(0);

    public void Resume() => Rebase(() => _pausedAt = double.PositiveInfinity);

    /// <summary>Runs on for so many simulated seconds, at once, and pauses.</summary>
    public void Step(double seconds) =>
        Rebase(() => _pausedAt = (double.IsFinite(_pausedAt) ? _pausedAt : _released) + seconds);

    /// <summary>Schedules a fault for the next whole simulated second, whatever its own time.</summary>
    /// <returns>The fault with its instant, or null if the transfer is over by then.</returns>
    public Fault? Inject(Fault fault)
    {
        lock (_gate)
        {
            var scheduled = fault with { At = Math.Floor(_released) + 1 };
            if (scheduled.At > _end)
                return null;
            _injected.Add(scheduled);
            return scheduled;
        }
    }

    internal void Begin(double end) => Locked(() => _end = end);

    /// <summary>
    /// Waits until the run may do everything up to <paramref name="time"/>, or until a fault has been injected.
    /// </summary>
    /// <returns>Faults that the run must schedule before it asks again; none when it may go on.</returns>
    internal async ValueTask<IReadOnlyList<Fault>> ReleaseAsync(double time, CancellationToken cancellation)
    {
        while (true)
        {
            TimeSpan nap;
            lock (_gate)
            {
                if (_taken < _injected.Count)
                {
                    var fresh = _injected[_taken..];
                    _taken = _injected.Count;
                    return fresh;
                }

                if (time > 0)
                    _sinceAnchor.Start();
                var allowed = double.IsFinite(_pausedAt) ? _pausedAt
                    : double.IsFinite(_speed) ? _anchor + _speed * _sinceAnchor.Elapsed.TotalSeconds
                    : time;
                _released = Math.Max(_released, Math.Min(time, allowed));
                if (time <= _released)
                    return [];
                var wait = double.IsFinite(_pausedAt) ? LongestNap.TotalSeconds : (time - allowed) / _speed;
                nap = TimeSpan.FromSeconds(Math.Clamp(wait, 0.001, LongestNap.TotalSeconds));
            }

            await Task.Delay(nap, cancellation);
        }
    }

    private void Rebase(Action change)
    {
        lock (_gate)
        {
            change();
            _anchor = _released;
            _sinceAnchor.Reset();
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_gate)
            return read();
    }
}
