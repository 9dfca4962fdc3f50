using System.Collections.Immutable;
using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>
/// Says that the spacecraft's present arc is safe against every arc of this plan. The audit then judges those pairs
/// too, so a claim can only make it stricter.
/// </summary>
/// <param name="PlanVersion">Any number above zero that the swarm agrees on.</param>
public sealed record ClaimPlan(int PlanVersion) : Effect;

/// <summary>Says that this agent leads, and what it holds to be spare. It is shown, and never judged by.</summary>
/// <param name="Time">From when that holds.</param>
/// <param name="Margin">Metres over ε + β; null if it does not know.</param>
/// <param name="Required">ε + β where there is least to spare; null if it does not know.</param>
public sealed record ClaimMargin(double Time, double? Margin, double? Required) : Effect;

/// <summary>Says what the spacecraft believed of itself at a fix, for the report to hold against the truth.</summary>
/// <param name="Time">That of the fix.</param>
/// <param name="Constants">Its estimate.</param>
/// <param name="Sigma">One sigma of each constant.</param>
public sealed record ClaimEstimate(double Time, IntegrationConstants Constants, IntegrationConstants Sigma) : Effect;

/// <summary>Says why there is no safe plan for the mission as designed, which fails the run's verdict.</summary>
/// <param name="Reason">Null takes an earlier one back.</param>
public sealed record ClaimNoPlan(string? Reason) : Effect;

/// <summary>Shows a checker of the scheme's own rules what happened inside an agent. Only observers see it.</summary>
/// <param name="Kind">A short label.</param>
/// <param name="Payload">In the scheme's own form.</param>
public sealed record Trace(string Kind, ImmutableArray<byte> Payload) : Effect;
