using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The verdict on a set of burns: whether every arc of every vehicle stays ε + β from every arc of every other, at
/// all times. In flight it leaves out pairs of arcs that exist whatever is decided.
/// </summary>
internal sealed record Certificate
{
    public bool Safe => Margin >= 0;

    /// <summary>A lower bound on the separation less ε + β, in metres. Infinite if there is no pair of arcs.</summary>
    public required double Margin { get; init; }

    /// <summary>Where the separation is least.</summary>
    public Approach? Closest { get; init; }

    /// <summary>Where the separation less ε + β is least.</summary>
    public Approach? Tightest { get; init; }

    public double MinSeparation => Closest?.Separation ?? double.PositiveInfinity;

    /// <summary>
    /// In flight, the worst conflict of each pair of vehicles between arcs that no new burn creates, worst first.
    /// </summary>
    public IReadOnlyList<Approach> Unavoidable { get; init; } = [];

    /// <summary>The closest approach of each of those pairs that comes under ε itself.</summary>
    public IReadOnlyList<Approach> Breaches { get; init; } = [];

    /// <summary>The vehicles that have an arc, created by a new burn, that is in conflict. Worst first.</summary>
    public IReadOnlyList<string> Offenders { get; init; } = [];

    /// <summary>One for each arc, by vehicle and then by time. Empty in flight.</summary>
    public IReadOnlyList<ArcSafety> Arcs { get; init; } = [];

    /// <param name="burns">For each vehicle in the problem's order, its new burns in order of time.</param>
    public static Certificate Check(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns)
    {
        var model = new PlanningModel(problem, [.. burns.SelectMany(own => own)]);
        var certificate = new Certifier(model).Judge(Certifier.Trace(model, burns));
        return Refining.Finer(model, certificate.Tightest, certificate.Margin) is { } finer
            ? Check(finer, burns)
            : certificate;
    }

    /// <summary>The closest approach if any burn, impulses too, may stop part-way. Null without a pair.</summary>
    public static Approach? ClosestIfCut(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns) => Least(
        problem with { CutsImpulses = true, Safety = problem.Safety with { Sigma = 0, Drift = default } },
        burns,
        Measure.Separation);

    /// <summary>The least margin if the burns are flown as written, and no error is ever corrected.</summary>
    public static Approach? TightestInOpenLoop(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns) =>
        Least(problem with { IsOpenLoop = true }, burns, Measure.Margin);

    private static Approach? Least(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns, Measure measure)
    {
        var model = new PlanningModel(problem, [.. burns.SelectMany(own => own)]);
        var least = new Certifier(model).Least(Certifier.Trace(model, burns), measure).Describe();
        return measure == Measure.Margin && Refining.Finer(model, least, least?.Margin ?? 0) is { } finer
            ? Least(finer, burns, measure)
            : least;
    }
}
