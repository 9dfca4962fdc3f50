using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>Figures as people read them. The report shows large what comes before a fact's first comma.</summary>
internal static class Words
{
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Rounded down, so that a separation just under the limit never reads as the limit.</summary>
    public static string Clearance(double metres) => $"{Math.Floor(metres * 100) / 100:0.00} m";

    public static string Limit(Scenario scenario) => scenario.Safety.Plane switch
    {
        SafetyPlane.RadialNormal => $"{scenario.Safety.Separation:0.###} m in the RN plane",
        SafetyPlane.RadialTangential => $"{scenario.Safety.Separation:0.###} m in the RT plane",
        _ => $"{scenario.Safety.Separation:0.###} m",
    };

    public static string Instant(double time, Scenario scenario) => $"{time / scenario.Period:0.00} orbits";

    public static string Fuel(double deltaV, int burns) => $"{deltaV:0.0000} m/s, in {Count(burns, "burn")}";

    public static string Approach(Passage passage, Scenario scenario) =>
        $"{Clearance(passage.Separation)}, {Where(passage, scenario)}";

    public static string Where(Passage passage, Scenario scenario) =>
        $"{passage.Arc.Spacecraft} and {passage.Other.Spacecraft} at {Instant(passage.Time, scenario)}";

    /// <summary>The failures that lead to an approach. A spacecraft that never burns has none.</summary>
    public static string Failures(Passage passage, Flight flight, Scenario scenario)
    {
        var failures = new[] { passage.Arc, passage.Other }
            .Where(arc => arc.Tumbles
                || flight.Spacecraft.Any(log => log.Name == arc.Spacecraft && log.Burns is not []))
            .Select(arc =>
                $"{arc.Spacecraft} {(arc.Tumbles ? "tumbles" : "drifts")} from "
                + (arc is { Burns: 0, Start: 0 } ? "the start" : Instant(arc.Start, scenario)));
        return string.Join(" and ", failures.DefaultIfEmpty("both coast"));
    }

    /// <summary>The largest error in any constant, and whose it is. Null where nobody has a target.</summary>
    public static string? TerminalError(IEnumerable<(string Name, IntegrationConstants? Error)> errors) => errors
        .SelectMany(one =>
            (one.Error?.ToArray() ?? []).Select((error, i) => (Size: Math.Abs(error), Index: i, one.Name)))
        .OrderByDescending(error => error.Size)
        .Select(worst => $"{worst.Size:0.00} m, at most (a·c{worst.Index + 1} of {worst.Name})")
        .FirstOrDefault();

    public static string Missed(IReadOnlyList<string> names) =>
        $"{List(names)} missed {(names.Count == 1 ? "its target" : "their targets")}";

    /// <summary>A few names, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names) => names switch
    {
        [var only] => only,
        { Count: <= 4 } => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
        _ => $"{string.Join(", ", names.Take(3))} and {names.Count - 3} more",
    };

    public static string Assumed(IReadOnlyList<string> assumptions) =>
        $"{Count(assumptions.Count, "idealisation")}, namely that {string.Join("; ", assumptions)}";

    /// <summary>A warning for plans that leave out forces and keep no margin for errors; else null.</summary>
    public static string? Idealisation(Scenario scenario) =>
        scenario is { Safety.Sigma: 0, Planner.Dynamics: not PlannerDynamics.Full and var dynamics }
            ? $"Planning assumes {dynamics.Word()} motion and no errors (safety.sigma = 0). Other forces can undo it."
            : null;
}
