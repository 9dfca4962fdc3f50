using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>What a run came to. Only <see cref="Timing"/> depends on the machine.</summary>
internal sealed record RunResult
{
    /// <summary>A hash of every burn, message count, decision and final state, in hexadecimal.</summary>
    public required string Digest { get; init; }

    public required AuditResult Audit { get; init; }

    /// <summary>What leading agents held to be spare.</summary>
    public required IReadOnlyList<ClaimMargin> Margins { get; init; }

    /// <summary>The plans put into effect after the first.</summary>
    public required int Replans { get; init; }

    /// <summary>Why no safe plan was ever found for the transfer as designed, faults apart; else null.</summary>
    public required string? NoPlanReason { get; init; }

    public required MessageCounts Messages { get; init; }

    /// <summary>The reference's true state at time 0.</summary>
    public required InertialState Reference { get; init; }

    public required IReadOnlyList<SpacecraftResult> Spacecraft { get; init; }

    /// <summary>Every fault of the run: scripted, drawn and injected.</summary>
    public required IReadOnlyList<Fault> Faults { get; init; }

    /// <summary>The faults that a replay must inject.</summary>
    public required IReadOnlyList<Fault> Injected { get; init; }

    public required RunTiming Timing { get; init; }

    public bool Safe => Audit.Safe;

    public double MinSeparation => Audit.MinSeparation;

    public double MinPassiveSeparation => Audit.MinPassiveSeparation;

    public double DeltaV => Spacecraft.Sum(spacecraft => spacecraft.DeltaV);

    /// <summary>Whether every spacecraft with a target reached it.</summary>
    public bool Reached => Spacecraft.All(spacecraft => spacecraft.Reached);

    /// <summary>The share of the spacecraft with targets that reached them; 1 if none has any.</summary>
    public double Arrived => Spacecraft.Where(one => one.Target is not null)
        .Select(one => one.Reached ? 1.0 : 0).DefaultIfEmpty(1).Average();
}

/// <param name="Initial">The true state at time 0.</param>
/// <param name="Final">The true state at the transfer's end.</param>
/// <param name="Target">As assigned; null for a passive spacecraft.</param>
/// <param name="TerminalError">The true constants at the end less the target; zero without a target.</param>
/// <param name="Burns">As executed.</param>
internal sealed record SpacecraftResult(
    string Name,
    InertialState Initial,
    InertialState Final,
    IntegrationConstants? Target,
    IntegrationConstants TerminalError,
    bool Reached,
    IReadOnlyList<Burn> Burns)
{
    /// <summary>As it really is, in m²/kg.</summary>
    public double AreaOverMass { get; init; }

    public double DeltaV => Burns.Sum(burn => burn.Rtn.Norm);
}

/// <summary>Wall-clock seconds, and the number of lock steps.</summary>
internal sealed record RunTiming(double Total, double Agents, double Audit, long Steps);
