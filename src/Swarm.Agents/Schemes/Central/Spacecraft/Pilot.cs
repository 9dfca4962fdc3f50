using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>The part of a spacecraft that tracks its plan, and burns only on a go-ahead.</summary>
internal sealed class Pilot
{
    private readonly Mission _mission;
    private readonly NavigationFilter _filter;
    private readonly TrackingSetup _setup;
    private readonly ITrackingPolicy _policy;
    private VehiclePlan? _plan;
    private int _planVersion;
    private IReadOnlyList<Burn> _intended = [];
    private GoAhead? _authority;
    private Burn? _lastBurn;
    private bool _thrusterWorks = true;

    /// <summary>Why the plan no longer fits, if a burn of it was missed or cut short.</summary>
    private ReplanCause _lapse;

    /// <summary>The round whose report has been overtaken by a cut burn, so that its go-ahead is void.</summary>
    private int _voidRound = -1;

    public Pilot(Mission mission, int node, NavigationFilter filter)
    {
        (_mission, _filter) = (mission, filter);
        var (design, vehicle) = (mission.Design, mission.Design.Vehicles[node]);
        _setup = new TrackingSetup(
            vehicle.Name, design.Epoch, design.Forces, vehicle.Bus, mission.Briefing.Orbit.ReferenceBus, design.Safety,
            design.Planner, design.End, mission.Briefing.Orbit.LatitudeOrigin);
        _policy = mission.CustomPolicy?.Invoke() ?? TrackingPolicies.Create(mission.Settings.Policy);
    }

    /// <summary>What is left at this time of a continuous burn under way.</summary>
    public Burn? Remainder(double now) => _lastBurn is { } burn && now < burn.End
        ? new Burn(now, (burn.End - now) / burn.Duration * burn.Rtn, burn.End - now)
        : null;

    /// <summary>Runs the tracking policy on the estimate for the round's instant.</summary>
    public Intent Decide(int round, NavigationSolution solution, ICollection<Effect> effects)
    {
        var canBurn = _thrusterWorks && _filter.IsReady;
        if (_lapse != ReplanCause.None)
            return Intend([], withinBound: false, _lapse);
        if (!canBurn || _plan is null)
            return Intend([], withinBound: false, ReplanCause.NoPlan);
        var instants = _mission.Timetable.Instants.Skip(round).ToArray();
        var planned = _plan.Burns.Where(burn => burn.Time >= instants[0]).ToArray();
        if (_plan.Target is null)
            return Intend(planned, withinBound: false, ReplanCause.PlanLeavesItOut);

        var context = new TrackingContext(_setup, instants, solution, _plan);
        var decision = context.Validate(_policy.Decide(context));
        if (decision.ReplanReason is not { } reason)
            return Intend(decision.Burns, context.StaysWithinAllowance(decision.Next(context)), ReplanCause.None);
        effects.Add(new Log("replan-request", $"It asks for a plan: {Prose.Clause(reason)}."));

        // If no new plan is found, the old one's burns are the best that it can offer.
        return Intend(planned, withinBound: false, ReplanCause.Policy);

        Intent Intend(IReadOnlyList<Burn> burns, bool withinBound, ReplanCause cause) =>
            new(canBurn, _planVersion, _intended = burns, withinBound, cause);
    }

    public void Take(int version, VehiclePlan plan, ICollection<Effect> effects)
    {
        if (version <= _planVersion)
            return;
        (_plan, _planVersion, _intended, _lapse) = (plan, version, plan.Burns, ReplanCause.None);
        effects.Add(new ClaimPlan(version));
    }

    public void Take(GoAhead goAhead, ICollection<Effect> effects)
    {
        if (_authority?.Round == goAhead.Round || goAhead.Round == _voidRound)
            return;
        _authority = goAhead;
        effects.Add(new Entitled(goAhead.Round, goAhead.Burn, Lapses: goAhead.Burn.Time).ToTrace());
    }

    /// <param name="reportedRound">The last round for which it has reported.</param>
    public void Take(double now, ThrusterStatus status, int reportedRound)
    {
        _thrusterWorks = status.Works;
        if (status.Works || Remainder(now) is null)
            return;
        _filter.BurnCut(now);
        // The next burn was certified on top of the whole of this one.
        (_lastBurn, _authority, _voidRound, _lapse) = (null, null, reportedRound, ReplanCause.BurnCut);
    }

    /// <summary>The round's instant has come: burns if it may, and coasts otherwise.</summary>
    public void Act(int round, ICollection<Effect> effects)
    {
        var time = _mission.Timetable.Instants[round];
        if (_authority?.Round == round && _thrusterWorks)
        {
            effects.Add(new Fire(_authority.Burn, _planVersion));
            _filter.Burned(_authority.Burn);
            _lastBurn = _authority.Burn;
        }
        else if (_intended.Any(burn => burn.Time == time))
        {
            _lapse = ReplanCause.BurnMissed;
            var cause = _thrusterWorks ? "for want of a go-ahead" : "with its thruster out";
            effects.Add(new Log("missed-burn", $"It coasts: it missed a burn {cause}."));
        }
    }
}
