namespace Swarm.Planner;

/// <summary>Decides when to take finer samples, so that no verdict rests on the numerical allowance.</summary>
internal static class Refining
{
    private const int MostLevels = 4, MostSamples = 60_000;

    // A coarser allowance than this share of the separation would spoil the figures, whatever the verdict.
    private const double TolerableShare = 0.01;

    /// <summary>The problem with its samples halved. Null if that would not help at this approach.</summary>
    /// <param name="margin">The certified margin there.</param>
    public static PlanningProblem? Finer(PlanningModel model, Approach? tightest, double margin)
    {
        var problem = model.Problem;
        if (tightest is null || problem.Refinement == MostLevels || 2 * model.Track.Last > MostSamples)
            return null;
        var allowance = tightest.Beta.Numerical;
        var decides = margin < 0 && margin + 2 * allowance > 0 && allowance > Certifier.Resolution;
        var blurs = allowance > TolerableShare * Math.Max(tightest.Separation, tightest.Required);
        return decides || (blurs && !problem.InFlight) ? problem with { Refinement = problem.Refinement + 1 } : null;
    }
}
