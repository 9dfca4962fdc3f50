using System.Runtime.ExceptionServices;

namespace Swarm.Planner;

/// <summary>
/// Spreads independent work over the cores. Results keep their order, so no thread count changes them.
/// </summary>
internal static class Spread
{
    public static T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        if (count <= 1)
        {
            for (var i = 0; i < count; i++)
                results[i] = work(i);
            return results;
        }

        // Callers catch particular exceptions, and the first by index is the same in every run.
        var failures = new ExceptionDispatchInfo?[count];
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            try
            {
                results[i] = work(i);
            }
            catch (Exception failure)
            {
                failures[i] = ExceptionDispatchInfo.Capture(failure);
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
