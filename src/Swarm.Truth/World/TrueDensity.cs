using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>
/// The wandering factor on the air's density. Its logarithm is a Gauss-Markov process, drawn at knots that are joined
/// by straight lines. Safe to share between threads.
/// </summary>
internal sealed class TrueDensity
{
    private readonly RandomStream _random;
    private readonly double _start, _spacing, _memory, _sigma;
    private readonly Lock _drawing = new();
    private volatile double[] _knots;

    /// <param name="start">The factor is constant before this time.</param>
    public TrueDensity(DensityError error, long seed, double start)
    {
        (_random, _start) = (new(seed, "", "density"), start);
        _spacing = Math.Clamp(error.CorrelationTime / 30, GnssFix.Interval, 3600);
        _memory = Math.Exp(-_spacing / error.CorrelationTime);
        _sigma = Math.Sqrt(Math.Log(1 + error.Sigma * error.Sigma));
        _knots = [_random.Normal()];
    }

    public double FactorAt(double time)
    {
        var place = Math.Max(0, (time - _start) / _spacing);
        var knots = _knots.Length > place + 1 ? _knots : DrawUntil((int)place + 1);
        var deviate = double.Lerp(knots[(int)place], knots[(int)place + 1], place % 1);
        return Math.Exp(_sigma * (deviate - _sigma / 2));
    }

    private double[] DrawUntil(int last)
    {
        lock (_drawing)
        {
            List<double> knots = [.. _knots];
            while (knots.Count <= 2 * last)
                knots.Add(_memory * knots[^1] + Math.Sqrt(1 - _memory * _memory) * _random.Normal());
            return _knots = [.. knots];
        }
    }
}
