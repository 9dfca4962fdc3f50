namespace Swarm.Dynamics;

/// <summary>How far the real air strays from the model's: the statistics of a factor, and never its draw.</summary>
/// <param name="Sigma">The factor's standard deviation. Its mean is 1.</param>
/// <param name="CorrelationTime">In seconds, of its logarithm as a first-order Gauss-Markov process.</param>
internal sealed record DensityError(double Sigma, double CorrelationTime)
{
    public static DensityError None { get; } = new(0, 3 * 3600);
}
