using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>Turns rates into faults. Each spacecraft's draws are the same whichever others there are.</summary>
internal static class FaultDraw
{
    public static IEnumerable<Fault> All(
        IReadOnlyList<RandomFault> random, IReadOnlyList<string> spacecraft, double duration, long seed) =>
        random.GroupBy(source => source.Template.Kind).SelectMany(kind => kind.SelectMany((source, ordinal) =>
            Draw(source, spacecraft, duration, victim => new RandomStream(
                seed, victim, "fault", kind.Key.ToString(), ordinal.ToString(CultureInfo.InvariantCulture)))));

    private static IEnumerable<Fault> Draw(
        RandomFault source, IReadOnlyList<string> spacecraft, double duration, Func<string, RandomStream> streamOf)
    {
        var named = source.Template.Spacecraft;
        switch (source.Template.Kind)
        {
            case FaultKind.Partition when named.Count == 0:
                var coins = spacecraft.Select(name => (name, streamOf(name))).ToList();
                return Poisson(source, duration, streamOf("")).Select(fault => fault with { Spacecraft = Side(coins) });
            case FaultKind.Partition:
            case FaultKind.PlannerCrash when named.Count == 0:
                return Poisson(source, duration, streamOf(""));
            default:
                return (named.Count > 0 ? named : spacecraft).SelectMany(name =>
                    Poisson(source, duration, streamOf(name)).Select(fault => fault with { Spacecraft = [name] }));
        }
    }

    private static IEnumerable<Fault> Poisson(RandomFault source, double duration, RandomStream random)
    {
        for (var time = Wait(); time < duration; time += Wait())
        {
            yield return source.Template with { At = time };
            if (double.IsPositiveInfinity(source.Template.Duration))
                yield break;
        }

        double Wait() => -Math.Log(1 - random.Uniform()) / source.Rate;
    }

    /// <summary>One side of a partition: each spacecraft tosses a coin, until neither side is empty.</summary>
    private static List<string> Side(List<(string Name, RandomStream Random)> coins)
    {
        while (true)
        {
            var side = coins.Where(coin => coin.Random.Uniform() < 0.5).Select(coin => coin.Name).ToList();
            if (side.Count > 0 && side.Count < coins.Count || side.Count == coins.Count && coins.Count < 2)
                return side;
        }
    }
}
