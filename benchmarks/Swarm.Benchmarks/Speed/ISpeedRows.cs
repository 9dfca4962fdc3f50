namespace Swarm.Benchmarks;

/// <summary>Rows of the speed table. Every class that implements this is found and listed.</summary>
internal interface ISpeedRows
{
    /// <summary>The word that selects these rows on the command line.</summary>
    string Name { get; }

    /// <summary>Their place in the table.</summary>
    int Order { get; }

    /// <summary>Measures the work, and throws if a peer's answer differs from ours.</summary>
    /// <param name="yardstick">E: the seconds ECOS takes for one full subproblem of the eccentric case.</param>
    IEnumerable<SpeedRow> Measure(Lazy<double> yardstick);
}

/// <param name="Seconds">Our time for the work.</param>
/// <param name="Ratio">That time over the peer's, or whatever else the target limits.</param>
/// <param name="Limit">The greatest ratio that meets the target.</param>
/// <param name="Unit">What the ratio is a multiple of, such as "E" or "× GeographicLib".</param>
/// <param name="PeakBytes">The peak resident memory of the process that did the work, if it had its own.</param>
internal sealed record SpeedRow(
    string Work,
    double Seconds,
    double Ratio,
    double Limit,
    string Unit,
    long? PeakBytes = null,
    long? ByteLimit = null)
{
    public bool IsMet => Ratio <= Limit && !(PeakBytes > ByteLimit);
}
