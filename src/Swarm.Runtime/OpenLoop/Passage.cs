using Swarm.Planner;
using Swarm.Truth;
using Approach = Swarm.Planner.Approach;

namespace Swarm.Runtime;

/// <summary>Two free drifts passing each other, whether the certificate found it or the audit.</summary>
/// <param name="Required">ε + β there. The audit knows of no margin.</param>
internal sealed record Passage(DriftArc Arc, DriftArc Other, double Time, double Separation, double? Required = null)
{
    public static Passage Of(ArcApproach audited) => new(audited.Arc, audited.Other, audited.Time, audited.Separation);

    public static Passage Of(Approach certified) =>
        new(ArcOf(certified.First), ArcOf(certified.Second), certified.Time, certified.Separation, certified.Required);

    private static DriftArc ArcOf(Contingency failure) => new(failure.Vehicle, failure.BurnsMade, failure.FailureTime);
}
