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
        return new Certifier(model).Judge(Certifier.Trace(model, burns));
    }
}
