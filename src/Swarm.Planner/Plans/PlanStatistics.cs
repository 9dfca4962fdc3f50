namespace Swarm.Planner;

/// <summary>The size of a planning problem and the work that it took.</summary>
internal sealed record PlanStatistics
{
    /// <summary>n_M: the open burn instants.</summary>
    public int BurnInstants { get; init; }

    /// <summary>n: the samples up to the transfer's end.</summary>
    public int TransferSamples { get; init; }

    /// <summary>m: the samples after it.</summary>
    public int HorizonSamples { get; init; }

    /// <summary>The constraints of the formulation M in the paper's Table 1.</summary>
    public long EverySampleConstraints { get; init; }

    /// <summary>The constraints of the formulation M* in the paper's Table 1.</summary>
    public long WorstInstantConstraints { get; init; }

    /// <summary>The separation constraints that were written into subproblems, all iterations together.</summary>
    public long Rows { get; init; }

    /// <summary>The convex subproblems that were solved.</summary>
    public long Subproblems { get; init; }

    /// <summary>The transfers that the search drew.</summary>
    public long Candidates { get; init; }
}
