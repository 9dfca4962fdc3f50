using static System.FormattableString;

namespace Swarm.Planner;

/// <summary>Why there is no safe plan, in words that say what would help.</summary>
internal sealed record Refusal(PlanStatus Status, string Reason, IReadOnlyList<string> Blamed)
{
    /// <summary>Whether it is arcs that every plan shares that meet, which no search can mend.</summary>
    public bool IsOfEndArcs { get; init; }

    /// <summary>Null if every target is within reach.</summary>
    public static Refusal? OutOfReach(Fleet fleet)
    {
        var stranded = fleet.Ideals.OfType<TwoPointSolution>().Where(ideal => ideal.Shortfall > 0)
            .OrderByDescending(ideal => ideal.Shortfall).ToList();
        if (stranded is not [var worst, ..])
            return null;

        var (vehicle, caps) = (worst.Transfer.Vehicle, worst.Transfer.Caps);
        var isLimited = worst.Route.Burns.Where((burn, k) => caps[k] > 0 && burn.Norm > 0.99 * caps[k]).Any()
            || (caps.Sum() == 0 && caps.Length > 1);
        var cause = isLimited
            ? Invariant($"its {1e3 * vehicle.Bus.Thruster.MaxThrust:G4} mN give at most {caps.Sum():G3} m/s in all")
            : "its burn instants cannot change all six constants";
        var help = isLimited ? "More thrust or a longer" : "A smaller transfer.burn-spacing or another";
        var isProved = stranded.Exists(Impossibility.IsOutOfReach);
        var fails = isProved ? "cannot reach its target and" : "was not proved unable to reach its target, but";
        return new(
            isProved ? PlanStatus.Impossible : PlanStatus.NotFound,
            Invariant($"{vehicle.Name} {fails} ends {worst.Shortfall:F1} m from it: {cause}. ")
                + Likewise(stranded.Count - 1, "spacecraft") + $"{help} transfer.duration would help.",
            [.. stranded.Select(ideal => ideal.Transfer.Vehicle.Name)]);
    }

    /// <param name="conflicts">Those of the arcs that every plan shares, worst first. There must be one.</param>
    /// <param name="rulesOut">Whether a conflict of these arcs, if it is proved, rules out every plan.</param>
    public static Refusal EndArcsMeet(Fleet fleet, List<LeastApproach> conflicts, Func<Arc, Arc, bool> rulesOut)
    {
        var proof = conflicts.Find(conflict => conflict.Arcs is var (a, b)
            && rulesOut(a, b) && Impossibility.AlwaysMeet(fleet.Model, a, b));
        var (problem, shown) = (fleet.Model.Problem, proof ?? conflicts[0]);
        var ((first, second), approach) = (shown.Arcs!.Value, shown.Describe()!);
        var scope = proof is not null ? "No burn can mend that. "
            : first.IsFixed && second.IsFixed ? "That rests on the cautious parts of β, and so proves nothing. "
            : "Plans aim at the targets as given; one that makes use of transfer.tolerance was not ruled out. ";
        var help = first.IsFixed && second.IsFixed ? "Move their initial states apart."
            : first.IsFixed || second.IsFixed ? "Move the target."
            : "Move the targets apart.";
        var blamed = conflicts.Select(conflict => conflict.Arcs!.Value)
            .Select(arcs => arcs.Second.IsFixed ? arcs.First : arcs.Second)
            .Where(arc => !arc.IsFixed);
        return new(
            proof is null ? PlanStatus.NotFound : PlanStatus.Impossible,
            $"The {Name(problem, first)} passes {Distance(approach)} from the {Name(problem, second)} "
                + $"{When(approach)} {approach.Beta.InWords()}{scope}"
                + Likewise(conflicts.Count - 1, conflicts.Count == 2 ? "pair" : "pairs")
                + help + Remedies.ForEndArcs(fleet.Model, conflicts[0].Describe()!),
            [.. blamed.Select(arc => problem.Vehicles[arc.Vehicle].Name).Distinct()])
        {
            IsOfEndArcs = true,
        };
    }

    public static Refusal NotFound(Fleet fleet, IReadOnlyList<string> blamed, Certificate certificate)
    {
        var problem = fleet.Model.Problem;
        var coarse = fleet.Ideals.OfType<TwoPointSolution>().FirstOrDefault(
            ideal => blamed.Contains(ideal.Transfer.Vehicle.Name) && !ideal.Transfer.Arrives(ideal.Route));
        if (coarse is not null)
        {
            return new(
                PlanStatus.NotFound,
                $"No burns that the thruster of {coarse.Transfer.Vehicle.Name} can give were found to reach its target "
                    + Invariant($"safely: the cheapest end {Trimming.Size(coarse.Route.Miss):F2} m from it. ")
                    + "A smaller min-impulse or impulse-step, or a larger transfer.tolerance, would help.",
                blamed);
        }

        var names = string.Join(", ", blamed.Take(5).DefaultIfEmpty("the swarm"))
            + (blamed.Count > 5 ? Invariant($" and {blamed.Count - 5} more") : "");
        var help = problem.Safety.Method == SafetyMethod.ClosedForm
            ? BeyondClosedForm(fleet)
                + "The closed-form bounds are conservative: safety.method = worst-instant may find one."
            : "A longer transfer.duration, a smaller transfer.burn-spacing or a lower safety.separation may help.";
        var attempt = certificate.Safe
            ? ""
            : $"In the last attempt {Describe(certificate.Tightest!)} {certificate.Tightest!.Beta.InWords()}";
        return new(
            PlanStatus.NotFound,
            $"No safe transfer was found for {names}, though none was proved impossible. {attempt}{help}",
            blamed);
    }

    public static Refusal NotPassivelySafe(Certificate certificate) => new(
        PlanStatus.CollisionFreeOnly,
        "The plan avoids collisions but is not passively safe: after a loss of control "
            + $"{Describe(certificate.Tightest!)} Use safety.method = worst-instant to plan against that.",
        certificate.Offenders);

    // End arcs may be clear of each other and still fail the bound.
    private static string BeyondClosedForm(Fleet fleet)
    {
        List<Encounter> found = [];
        for (var first = 0; first < fleet.EndArcs.Length; first++)
        {
            foreach (var second in fleet.EndArcs[..first])
                ClosedFormConstraint.Find(fleet.Model, fleet.EndArcs[first], second, 0, found);
        }

        if (found.Count == 0)
            return "";
        var (worst, problem) = (found.MinBy(encounter => encounter.Margin), fleet.Model.Problem);
        return $"The closed-form bound between the {Name(problem, worst.First)} and the {Name(problem, worst.Second)} "
            + Invariant($"is {-worst.Margin:F2} m short of what is needed, and no burn can mend that. ");
    }

    private static string Name(PlanningProblem problem, Arc arc) =>
        (!arc.IsFixed ? "target" : problem.InFlight ? "present" : "initial")
            + $" orbit of {problem.Vehicles[arc.Vehicle].Name}";

    private static string Describe(Approach approach) =>
        $"{approach.First.Vehicle} and {approach.Second.Vehicle} come within {Distance(approach)} {When(approach)}";

    private static string Distance(Approach approach) => Metres(approach.Separation, approach);

    private static string When(Approach approach) =>
        Invariant($"at {approach.Time:F0} s, where {Metres(approach.Required, approach)} are needed.");

    // With enough digits to tell the separation from what is needed.
    private static string Metres(double value, Approach approach) =>
        Math.Abs(approach.Margin) < 0.2 ? Invariant($"{value:F3} m") : Invariant($"{value:F1} m");

    private static string Likewise(int count, string noun) =>
        count == 0 ? "" : Invariant($"The same goes for {count} more {noun}. ");
}
