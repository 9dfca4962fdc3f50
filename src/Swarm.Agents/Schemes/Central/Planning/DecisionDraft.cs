using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;
using static System.FormattableString;

namespace Swarm.Agents.Central;

/// <summary>
/// Gathers what was tried in a round, and turns the course that is chosen into a <see cref="Decision"/>.
/// </summary>
internal sealed class DecisionDraft(Mission mission, Situation situation, IssuedPlan? plan)
{
    private readonly List<Effect> _record = [];
    private bool _tookThought, _hasFailed;

    public void NoPlan(string reason)
    {
        Note("no-plan", reason);
        // A round's later failures are those of its fallbacks.
        if (situation.IsNominal && !_hasFailed)
            _record.Add(new ClaimNoPlan(reason));
        _hasFailed = true;
    }

    /// <summary>Runs Algorithm 1, and again without those who are better off staying where they are.</summary>
    /// <param name="steered">Those that must reach their targets.</param>
    public PlanResult Plan(IReadOnlySet<int> steered, Escapes escapes)
    {
        _tookThought = true;
        HashSet<int> staying = [];
        while (true)
        {
            var result = situation.Plan(steered.Except(staying).ToHashSet(), escapes.Nodes.Except(staying).ToHashSet());
            if (!result.IsFlyable || escapes.BetterOffStaying(result) is not { Count: > 0 } more)
                return result;
            NoPlan(
                $"No burn is planned for {Prose.List(mission, more)}: one that was cut short could end nearer to "
                    + "another spacecraft than the limit, and the present arc does not.");
            staying.UnionWith(more);
        }
    }

    /// <summary>Puts a new plan in force, and grants its burns at this instant.</summary>
    public Decision Issue(PlanResult result, string reason, bool isEscape = false)
    {
        var issued = new IssuedPlan(
            situation.Round + 1,
            [.. result.Vehicles.Select((part, node) => situation.Steerable.Contains(node) ? part : null)]);
        var isFirst = situation.Steerable.All(node => situation.IntentOf(node)!.PlanVersion == 0);
        var exposed = result.Safe && WorstConflict(result.Certificate) is { } conflict
            ? $" Arcs that exist already, or that a cut escape leads to, stay in conflict: {Prose.Describe(conflict)}."
            : "";
        Note(
            isEscape ? "escape" : isFirst ? "plan" : "replan",
            Invariant($"Plan {issued.Version} is made because {reason}. It takes {result.DeltaV:0.0000} m/s.")
                + exposed);
        // A plan that comes along with a failure is one that leaves some spacecraft out.
        if (!isEscape && !_hasFailed)
            _record.Add(new ClaimNoPlan(null));
        var grants = situation.Due(result.Vehicles.Select(part => part.Burns));
        return Grant(issued, grants, result.Safe ? Basis.NewPlan : Basis.Unchecked, result.Certificate, result);
    }

    /// <summary>Grants the first of the burns that the spacecraft intend under the plan in force.</summary>
    public Decision GoAhead(IEnumerable<IReadOnlyList<Burn>> intended, Basis basis, Certificate? certificate) =>
        Grant(plan, situation.Due(intended), basis, certificate, assigned: null);

    /// <param name="check">Only its conflicts between the arcs that the spacecraft are on count.</param>
    public Decision Hold(Certificate check) => WorstConflict(check) is { } worst
        ? Hold($"All coast, for no escape is found, although {Prose.Describe(worst)}.", check.Unavoidable)
        : Hold("All coast: no burn can be granted, and the present arcs are clear of each other.", []);

    public Decision Hold(ReentryException forecast)
    {
        NoPlan(Invariant($"An arc is forecast to re-enter at {forecast.Time:0} s."));
        return Hold("All coast, for nothing can be certified beyond a re-entry.", []);
    }

    private void Note(string kind, string text) => _record.Add(new Log(kind, text));

    private Decision Hold(string reason, IReadOnlyList<Approach> conflicts)
    {
        Note("hold", reason);
        Certificate ofNoBurns = new() { Margin = double.PositiveInfinity, Unavoidable = conflicts };
        return Grant(plan, new Burn?[mission.Count], Basis.Hold, ofNoBurns, assigned: null);
    }

    private Decision Grant(IssuedPlan? inForce, Burn?[] grants, Basis basis, Certificate? check, PlanResult? assigned)
    {
        var ledger = situation.Write(grants, assigned);
        var tightest = ClearanceOf(check?.Tightest);
        var conflict = ClearanceOf(check?.Unavoidable is [var worst, ..] ? worst : null);
        var arcs = ledger.Entries.Select(entry => entry.KnownState)
            .Select(known => new Coverage(known.Estimate.Time, known.Unconfirmed));
        var certified = new Certified(situation.Round, situation.Time, basis, [.. arcs], tightest, conflict);
        _record.Add(certified.ToTrace());
        _record.Add(new ClaimMargin(situation.Time, certified.Margin, tightest?.Required));
        var granted = mission.Nodes.Where(node => grants[node] is not null).ToList();
        if (granted.Count > 0)
        {
            var grant = Invariant($"{Prose.List(mission, granted)} may burn at {situation.Time:0} s");
            var spare = tightest?.Margin >= 0 ? Invariant($", with {tightest.Value.Margin:0.0} m to spare") : "";
            var fleeing = granted.Where(node => grants[node]!.Value.Duration > 0 && IsInConflict(node)).ToList();
            var cuts = fleeing.Count > 0 ? $" An escape of {Prose.List(mission, fleeing)} is uncertified if cut." : "";
            Note("go-ahead", $"{grant}: {Grounds(basis)}{spare}.{cuts}");
        }

        return new Decision(ledger, inForce, grants, _record, _tookThought);

        bool IsInConflict(int node) => check?.Unavoidable.Any(one => one.Involves(mission.Names[node])) ?? false;
    }

    private static Approach? WorstConflict(Certificate check) =>
        check.Breaches.Concat(check.Unavoidable).FirstOrDefault();

    private static Clearance? ClearanceOf(Approach? approach) =>
        approach is null ? null : new(approach.Separation, approach.Required);

    private static string Grounds(Basis basis) => basis switch
    {
        Basis.NewPlan => "the new plan is certified",
        Basis.SanityCheck => "the sanity check passes",
        Basis.TrackingBound => "every arc is within its tracking bound",
        _ => "the scenario asks for no check of passive safety",
    };
}
