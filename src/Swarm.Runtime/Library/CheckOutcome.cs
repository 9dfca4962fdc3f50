using Swarm.Planner;

namespace Swarm.Runtime;

/// <summary>The certificate's verdict on a set of burns.</summary>
public sealed class CheckOutcome
{
    private readonly Certificate _certificate;

    internal CheckOutcome(Certificate certificate) => _certificate = certificate;

    /// <summary>Whether every free drift of every spacecraft stays ε + β from those of all the others.</summary>
    public bool Safe => _certificate.Safe;

    /// <summary>A lower bound on the separation less ε + β, in metres. Infinite for a lone spacecraft.</summary>
    public double Margin => _certificate.Margin;

    /// <summary>Where two free drifts come closest. Null for a lone spacecraft.</summary>
    public ClosestApproach? Closest => _certificate.Closest is { } closest ? new(Passage.Of(closest)) : null;
}
