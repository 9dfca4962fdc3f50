using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents.Central;

/// <summary>
/// Decides each round of one planner's time in charge. In order of preference: go on with the plan; plan anew for all;
/// go on with the old plan after all; plan for those who are not in the way; hold; escape.
/// </summary>
internal sealed class Guidance(Mission mission)
{
    /// <summary>How many times the spacecraft that stand in a plan's way are left out before it is given up.</summary>
    private const int Exclusions = 3;

    private static readonly HashSet<int> Nobody = [];

    private readonly SearchBackoff _backoff = new();
    private IssuedPlan? _plan;
    private bool _lastBurnWasLarge;
    private bool _lastCheckFailed;

    public Decision Decide(Situation situation)
    {
        var draft = new DecisionDraft(mission, situation, _plan);
        Decision decision;
        try
        {
            decision = Choose(draft, situation);
        }
        catch (ReentryException forecast)
        {
            // A forecast may be wrong, and only the truth ends a run.
            decision = draft.Hold(forecast);
        }

        _plan = decision.Plan;
        _lastBurnWasLarge = decision.Grants.Any(IsLarge);
        return decision;
    }

    private Decision Choose(DecisionDraft draft, Situation situation)
    {
        IReadOnlyList<Burn>[] intended = [.. mission.Nodes.Select(node => Intended(situation, node))];
        var reason = ReplanTrigger.Find(mission, situation, _plan);
        if (reason is null && Waived(situation, intended) is { } basis)
            return draft.GoAhead(intended, basis, certificate: null);

        var check = situation.Check(intended);
        var escapes = new Escapes(mission, situation, check);
        var passes = Passes(check, escapes, situation.Due(intended));
        _lastCheckFailed = !passes;
        if (reason is null && passes)
            return draft.GoAhead(intended, Basis.SanityCheck, check);

        var isIdle = intended.All(burns => burns.Count == 0);
        var canGoOn = passes && !isIdle;
        if (situation.Steerable.Count > 0 && !((passes || isIdle) && _backoff.Holds(situation)))
        {
            reason ??= ReplanTrigger.FromCheck(check);
            var result = draft.Plan(situation.Steerable, escapes);
            _backoff.Note(situation, succeeded: result.IsFlyable);
            if (result.IsFlyable)
                return draft.Issue(result, reason);
            draft.NoPlan($"A plan is needed ({reason}), and there is none: {result.Reason}");
            if (!canGoOn && PlanForTheRest(draft, situation, result, escapes) is { } partial)
                return partial;
        }

        return canGoOn ? draft.GoAhead(intended, Basis.SanityCheck, check) : EscapeOrHold(draft, escapes, check);
    }

    // A spacecraft that burns now leaves its present arc, and the check covers the one that it takes.
    private static bool Passes(Certificate check, Escapes escapes, Burn?[] due) =>
        check.Safe && escapes.Nodes.All(node => due[node] is not null);

    private Decision EscapeOrHold(DecisionDraft draft, Escapes escapes, Certificate check) =>
        escapes.Nodes.Count > 0 && draft.Plan(Nobody, escapes) is { Safe: true, DeltaV: > 0 } escape
            ? draft.Issue(escape, $"holding is not safe for {Prose.List(mission, escapes.Nodes)}", isEscape: true)
            : draft.Hold(check);

    /// <summary>Plans without those whom a failed plan blames.</summary>
    private Decision? PlanForTheRest(DecisionDraft draft, Situation situation, PlanResult result, Escapes escapes)
    {
        HashSet<int> steered = [.. situation.Steerable];
        for (var i = 0; i < Exclusions; i++)
        {
            if (steered.RemoveWhere(node => result.Blamed.Contains(mission.Names[node])) == 0 || steered.Count == 0)
                break;
            result = draft.Plan(steered, escapes);
            var leftOut = Prose.List(mission, situation.Steerable.Except(steered));
            if (result.IsFlyable)
                return draft.Issue(result, $"no plan takes {leftOut} along");
        }

        return null;
    }

    /// <summary>
    /// The grounds for going ahead without the sanity check, if the scenario allows that in this round.
    /// </summary>
    private Basis? Waived(Situation situation, IReadOnlyList<Burn>[] intended)
    {
        var withinBound = situation.Steerable.All(node => situation.IntentOf(node)!.WithinBound);
        var nearLargeBurn = _lastBurnWasLarge || situation.Due(intended).Any(IsLarge);
        return mission.Settings.SanityCheck switch
        {
            _ when mission.IgnoresDrift => Basis.Unchecked,
            SanityCheckMode.Never => withinBound ? Basis.TrackingBound : Basis.Unchecked,
            SanityCheckMode.LargeBurns when withinBound && !nearLargeBurn && !_lastCheckFailed => Basis.TrackingBound,
            _ => null,
        };
    }

    private IReadOnlyList<Burn> Intended(Situation situation, int node) =>
        situation.IntentOf(node) is { CanBurn: true } intent && intent.PlanVersion == _plan?.Version
            ? intent.Burns
            : [];

    private bool IsLarge(Burn? burn) => burn?.Rtn.Norm >= mission.Settings.LargeBurn;
}
