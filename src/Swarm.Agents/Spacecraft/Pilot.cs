using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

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
    private string? _lapse;

    /// <summary>The round whose report has been overtaken by a cut burn, so that its go-ahead is void.</summary>
    private int _voidRound = -1;

    public Pilot(Mission mission, int node, NavigationFilter filter)
    {
        (_mission, _filter) = (mission, filter);
        var (design, vehicle) = (mission.Design, mission.Design.Vehicles[node]);
        _setup = new TrackingSetup(
            vehicle.Name, design.Epoch, design.Forces, vehicle.Bus, mission.ReferenceBus, design.Safety, design.Planner,
            design.End, mission.LatitudeOrigin);
        _policy = mission.CustomPolicy?.Invoke() ?? TrackingPolicies.Create(mission.Settings.Policy);
    }

    /// <summary>What is left at this time of a continuous burn under way.</summary>
    public Burn? Remainder(double now) => _lastBurn is { } burn && now < burn.End
        ? new Burn(now, (burn.End - now) / burn.Duration * burn.Rtn, burn.End - now)
        : null;

    /// <summary>Runs the tracking policy on the estimate for the round's instant.</summary>
    public Intent Decide(int round, NavigationSolution solution)
    {
        var canBurn = _thrusterWorks && _filter.IsReady;
        if (!canBurn || _plan is null || _lapse is not null)
            return Intend([], withinBound: false, _lapse ?? "it holds no plan");
        var instants = _mission.Timetable.Instants.Skip(round).ToArray();
        var planned = _plan.Burns.Where(burn => burn.Time >= instants[0]).ToArray();
        if (_plan.Target is null)
            return Intend(planned, withinBound: false, "its plan does not lead to its target");

        var context = new TrackingContext(_setup, instants, solution, _plan);
        var decision = context.Validate(_policy.Decide(context));
        // If no new plan is found, the old one's burns are the best that it can offer.
        return decision.ReplanReason is { } reason
            ? Intend(planned, withinBound: false, reason)
            : Intend(decision.Burns, context.StaysWithinAllowance(decision.Next(context)), replanReason: null);

        Intent Intend(IReadOnlyList<Burn> burns, bool withinBound, string? replanReason) =>
            new(canBurn, _planVersion, _intended = burns, withinBound, replanReason);
    }

    public void Take(int version, VehiclePlan plan, List<Effect> effects)
    {
        if (version <= _planVersion)
            return;
        (_plan, _planVersion, _intended, _lapse) = (plan, version, plan.Burns, null);
        effects.Add(new Adopt(version, plan.Target));
    }

    public void Take(GoAhead goAhead, List<Effect> effects)
    {
        if (_authority?.Round == goAhead.Round || goAhead.Round == _voidRound)
            return;
        _authority = goAhead;
        effects.Add(new Entitled(goAhead.Round, goAhead.Burn, Lapses: goAhead.Burn.Time));
    }

    /// <param name="reportedRound">The last round for which it has reported.</param>
    public void Take(double now, ThrusterStatus status, int reportedRound)
    {
        _thrusterWorks = status.Works;
        if (status.Works || Remainder(now) is null)
            return;
        _filter.BurnCut(now);
        // The next burn was certified on top of the whole of this one.
        (_lastBurn, _authority, _voidRound, _lapse) = (null, null, reportedRound, "its burn was cut short");
    }

    /// <summary>The round's instant has come: burns if it may, and coasts otherwise.</summary>
    public void Act(int round, List<Effect> effects)
    {
        var time = _mission.Timetable.Instants[round];
        var wanted = _intended.Where(burn => burn.Time == time).Cast<Burn?>().FirstOrDefault();
        var allowed = _authority?.Round == round ? _authority.Burn
            : !_mission.AuthorityLapses && _authority is not null ? wanted
            : null;
        if (allowed is { } burn && _thrusterWorks)
        {
            effects.Add(new Fire(burn, _planVersion));
            _filter.Burned(burn);
            _lastBurn = burn;
        }
        else if (wanted is not null)
        {
            _lapse = $"it missed a burn {(_thrusterWorks ? "for want of a go-ahead" : "with its thruster out")}";
            effects.Add(new Note(NoteKind.MissedBurn, $"It coasts: {_lapse}."));
        }
    }
}
