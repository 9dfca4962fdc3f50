using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>What a planner wants to do in a round. It counts only once a quorum has stored its ledger.</summary>
/// <param name="Plan">The plan in force, if there is one.</param>
/// <param name="Grants">For each spacecraft, the burn that it may make at this instant.</param>
/// <param name="Record">The certificate and the reasons, to be told when the decision counts.</param>
/// <param name="TookThought">Whether Algorithm 1 was run, which takes the planner's latency.</param>
internal sealed record Decision(
    Ledger Ledger, IssuedPlan? Plan, IReadOnlyList<Burn?> Grants, IReadOnlyList<Effect> Record, bool TookThought);

/// <param name="Version">One more than the round that made it. A round has one planner, so it names the plan.</param>
/// <param name="Parts">For each spacecraft that could be steered then, its part.</param>
internal sealed record IssuedPlan(int Version, IReadOnlyList<VehiclePlan?> Parts);
