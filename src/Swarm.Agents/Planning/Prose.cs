using System.Globalization;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>Phrases for the reasons in a run's record.</summary>
internal static class Prose
{
    private const int MostNames = 6;

    public static string List(Mission mission, IEnumerable<int> nodes)
    {
        var names = nodes.Order().Select(node => mission.Names[node]).ToList();
        return names.Count switch
        {
            1 => names[0],
            <= MostNames => $"{string.Join(", ", names[..^1])} and {names[^1]}",
            _ => string.Create(
                CultureInfo.InvariantCulture,
                $"{string.Join(", ", names[..MostNames])} and {names.Count - MostNames} more"),
        };
    }

    public static string Describe(Approach approach) => string.Create(
        CultureInfo.InvariantCulture,
        $"{approach.First.Vehicle} and {approach.Second.Vehicle} could drift to {approach.Separation:0.0} m apart at "
        + $"{approach.Time:0} s, where {approach.Required:0.0} m is needed");
}
