using System.Diagnostics;

namespace Swarm.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// The least time of the work, repeated for a few seconds so that the compiler has done its best.
    /// </summary>
    public static double Warm(Action work)
    {
        var (least, until) = (double.PositiveInfinity, Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(4));
        for (var repeat = 0; repeat < 3 || Environment.CpuUsage.TotalTime < until; repeat++)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least;
    }

    /// <summary>The quickest of up to five fresh starts; fewer if they are slow, where noise matters less.</summary>
    public static T Cold<T>(Func<T> start, Func<T, double> seconds)
    {
        List<T> attempts = [];
        while (attempts.Count < 5 && attempts.Sum(seconds) < 10)
            attempts.Add(start());
        return attempts.MinBy(seconds)!;
    }
}
