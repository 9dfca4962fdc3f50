using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>What the reports of a run, a plan and a check have in common.</summary>
/// <param name="Targets">In the scenario's order.</param>
/// <param name="Passages">One for each arc, by spacecraft and then by failure time.</param>
internal sealed record FlightStory(
    Scenario Scenario, Flight Flight, IReadOnlyList<IntegrationConstants?> Targets, IReadOnlyList<Passage> Passages)
{
    private const int MaxPairs = 20;

    /// <summary>Each spacecraft's worst passage, and no pair twice.</summary>
    public IEnumerable<Passage> WorstPairs => WorstFirst
        .DistinctBy(passage => passage.Arc.Spacecraft)
        .DistinctBy(passage => string.CompareOrdinal(passage.Arc.Spacecraft, passage.Other.Spacecraft) < 0
            ? (passage.Arc.Spacecraft, passage.Other.Spacecraft)
            : (passage.Other.Spacecraft, passage.Arc.Spacecraft))
        .Take(MaxPairs);

    /// <summary>Those short of their margin, and then the closest.</summary>
    public IEnumerable<Passage> WorstFirst => Passages
        .OrderByDescending(passage => passage.Separation < passage.Required)
        .ThenBy(passage => passage.Separation);

    public static FlightStory Of(Scenario scenario, RunResult run) => new(
        scenario,
        run.Audit.Flight,
        [.. run.Spacecraft.Select(spacecraft => spacecraft.Target)],
        [.. run.Audit.Arcs.Select(Passage.Of)]);

    public static FlightStory Of(CertifiedTransfer transfer) => new(
        transfer.Scenario,
        transfer.Flight,
        transfer.WrittenTargets,
        [.. transfer.Certificate.Arcs.Select(arc => Telling(arc, transfer.Certificate))]);

    /// <summary>An arc's closest approach, unless it breaks its margin elsewhere and only there.</summary>
    private static Passage Telling(ArcSafety arc, Certificate certificate)
    {
        // The certificate finds the worst of all more finely than each arc's, and the verdict quotes that.
        var closest = certificate.Closest is { } worst && worst.First == arc.Closest.First ? worst : arc.Closest;
        return Passage.Of(arc.Tightest.Margin < 0 && closest.Margin >= 0 ? arc.Tightest : closest);
    }
}
