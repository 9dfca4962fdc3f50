using System.Diagnostics;

namespace Swarm.Benchmarks;

internal static class Timing
{
    /// <summary>The least time of the work, repeated for a few seconds so that the compiler has done its best.</summary>
    public static double Warm(Action work)
    {
        var (least, clock) = (double.PositiveInfinity, Stopwatch.StartNew());
        for (var repeat = 0; repeat < 3 || clock.Elapsed.TotalSeconds < 4; repeat++)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least;
    }
}
