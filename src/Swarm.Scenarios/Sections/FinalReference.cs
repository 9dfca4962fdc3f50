using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>Where the planner expects the reference at the transfer's end, propagated only if asked for.</summary>
internal sealed class FinalReference(
    ReferenceOrbit? reference, Ballistics ballistics, ForceSettings truth, PlannerDynamics dynamics, double duration)
{
    private RelativeFrame? _frame, _rough;

    /// <summary>Under J2 at most, which is enough to place the curvature in a list of constants.</summary>
    public RelativeFrame? Rough => reference is null ? null : _rough ??= Approximate(reference);

    /// <param name="asking">Is refused if the reference does not get there.</param>
    public RelativeFrame? Frame(Entry asking) => reference is null ? null : _frame ??= Propagate(reference, asking);

    private RelativeFrame Approximate(ReferenceOrbit start)
    {
        var isOblate = dynamics == PlannerDynamics.J2 || (dynamics == PlannerDynamics.Full && truth.Degree >= 2);
        if (!isOblate)
            return start.Frame.After(duration);
        try
        {
            var propagator = new Propagator(new(start.Epoch, ForceSettings.J2));
            return RelativeFrame.About(
                propagator.Advance(start.Frame.Reference, default, 0, duration), start.Frame.Origin);
        }
        catch (ReentryException)
        {
            // Whatever flies this scenario will say so.
            return start.Frame.After(duration);
        }
    }

    private RelativeFrame Propagate(ReferenceOrbit start, Entry asking)
    {
        var propagator = new PlannerForces(start.Epoch, truth, dynamics).Propagator;
        try
        {
            var final = propagator.Advance(start.Frame.Reference, ballistics, 0, duration);
            return RelativeFrame.About(final, start.Frame.Origin);
        }
        catch (ReentryException reentry)
        {
            asking.Refuse($"the reference does not last until the target. {reentry.Message}");
        }
        catch (InputException gap)
        {
            asking.Refuse($"the reference cannot be carried to the transfer's end: {gap.Message}");
        }

        return start.Frame;
    }
}
