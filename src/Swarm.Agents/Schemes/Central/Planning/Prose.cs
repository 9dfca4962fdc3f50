using System.Globalization;
using Swarm.Planner;

namespace Swarm.Agents.Central;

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

    /// <summary>A policy's own words, cut to a length that a log takes.</summary>
    public static string Clause(string text) => text[..Math.Min(text.Length, 1000)].TrimEnd('.');

    public static string Describe(ReplanCause cause) => cause switch
    {
        ReplanCause.NoPlan => "it holds no plan",
        ReplanCause.PlanLeavesItOut => "its plan does not lead to its target",
        ReplanCause.BurnCut => "its burn was cut short",
        ReplanCause.BurnMissed => "it missed a burn",
        _ => "its tracking policy wants one",
    };

    public static string Describe(Approach approach) => string.Create(
        CultureInfo.InvariantCulture,
        $"{approach.First.Vehicle} and {approach.Second.Vehicle} could drift to {approach.Separation:0.0} m apart at "
        + $"{approach.Time:0} s, where {approach.Required:0.0} m is needed");
}
