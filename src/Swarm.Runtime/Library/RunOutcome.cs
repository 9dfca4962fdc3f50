using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>What a run in closed loop came to, as the audit of the true states found it.</summary>
public sealed class RunOutcome
{
    private readonly RunResult _run;

    internal RunOutcome(RunResult run) => _run = run;

    /// <summary>
    /// A hash of the whole run. It is that of <c>swarm run</c> on the same scenario, seed and policy.
    /// </summary>
    public string Digest => _run.Digest;

    /// <summary>Whether neither the flown trajectories nor any free drift from them came closer than ε.</summary>
    public bool Safe => _run.Safe;

    /// <summary>Whether every spacecraft with a target reached it.</summary>
    public bool Reached => _run.Reached;

    /// <summary>Why the planner never found a safe plan; null if it found one, or was never asked.</summary>
    public string? NoPlanReason => _run.NoPlanReason;

    /// <summary>The sum of the executed burns' sizes, in m/s.</summary>
    public double DeltaV => _run.DeltaV;

    /// <summary>The plans put into effect after the first.</summary>
    public int Replans => _run.Replans;

    /// <summary>The least separation as flown, in metres. Infinite for a lone spacecraft.</summary>
    public double MinSeparation => _run.MinSeparation;

    /// <summary>Where two free drifts from the flown arcs come closest. Null for a lone spacecraft.</summary>
    public ClosestApproach? Closest => _run.Audit.Worst is { } worst ? new(Passage.Of(worst)) : null;

    /// <summary>Each spacecraft's burns as executed, by its name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Burn>> Burns =>
        field ??= _run.Spacecraft.ToDictionary(one => one.Name, one => one.Burns);

    /// <summary>The true constants at the end less the target, by name. Passive spacecraft are left out.</summary>
    public IReadOnlyDictionary<string, IntegrationConstants> TerminalErrors => field ??= _run.Spacecraft
        .Where(one => one.Target is not null).ToDictionary(one => one.Name, one => one.TerminalError);

    /// <summary>The least separation of free drifts that were flown at the same time, in metres.</summary>
    public double MinConcurrentSeparation => _run.Audit.MinConcurrentSeparation;

    /// <summary>The share of the spacecraft with targets that reached them.</summary>
    public double Arrived => _run.Arrived;

    internal static async Task<RunOutcome> OfAsync(
        Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        try
        {
            return new(await Simulation.RunAsync(scenario, options, cancellation).ConfigureAwait(false));
        }
        catch (ReentryException reentry)
        {
            throw new InvalidOperationException(reentry.Message, reentry);
        }
    }
}
