using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// The tracking problem of Guffanti and D'Amico: the least fuel to the target with every arc inside the plan's
/// allowance. When there is no such way, or only a dear one, it asks for a new plan.
/// </summary>
internal sealed class OptimalTracking : ITrackingPolicy
{
    /// <summary>The share of the whole plan's fuel that keeping to the allowances may add.</summary>
    private const double CostliestDetour = 0.02;

    public TrackingDecision Decide(TrackingContext context)
    {
        using var problem = new TrackingProblem(context);
        if (problem.Solve() is not { } free)
            return TrackingDecision.Replan("its tracking problem could not be solved");

        // A metre's correction is always allowed for, so that a nearly idle spacecraft does not ask over trifles.
        var budget = free.Objective + Math.Max(CostliestDetour * context.Plan.DeltaV, Math.Tau / context.Period);
        var kept = problem.SolveWithinAllowances(budget);

        // A new plan would have to pay for safety too.
        if (kept?.Objective > budget)
            kept = problem.SolveWithinAllowances(budget += TrackingProblem.PlannedDetour(context));
        if (kept is null)
            return TrackingDecision.Replan("it cannot keep within its tracking bound");
        if (kept.Objective > budget)
            return TrackingDecision.Replan("keeping within its tracking bound would waste fuel");

        // A burn under the smallest that the thruster gives is put off, if that costs less than rounding it up.
        var (burns, wanted) = (kept.Burns, kept.Burns[0]);
        var rounded = context.Rounded(wanted);
        if (rounded != Vec3.Zero && wanted.Norm < context.SmallestBurn
            && problem.SolveWithoutFirstBurn(kept.Objective + 2 * (rounded - wanted).Norm) is { } later)
        {
            (burns, rounded) = (later.Burns, Vec3.Zero);
        }

        burns[0] = rounded.Norm > context.LargestBurn(0) ? wanted : rounded;
        return TrackingDecision.Fly(burns.Select((rtn, instant) => context.BurnAt(instant, rtn)));
    }
}
