using Swarm.Planner;

namespace Swarm.Runtime;

/// <summary>The certificate's verdict on a set of burns.</summary>
public sealed class CheckOutcome
{
    private readonly Certificate _certificate;

    internal CheckOutcome(Certificate certificate, string? unflyable = null) =>
        (_certificate, UnflyableReason) = (certificate, unflyable);

    /// <summary>
    /// Whether the burns can be flown, and every free drift stays ε + β from those of all the others.
    /// </summary>
    public bool Safe => _certificate.Safe && UnflyableReason is null;

    /// <summary>Which burn is more than its thruster gives; null if none is.</summary>
    public string? UnflyableReason { get; }

    /// <summary>A lower bound on the separation less ε + β, in metres. Infinite for a lone spacecraft.</summary>
    public double Margin => _certificate.Margin;

    /// <summary>Where two free drifts come closest. Null for a lone spacecraft.</summary>
    public ClosestApproach? Closest => _certificate.Closest is { } closest ? new(Passage.Of(closest)) : null;
}
