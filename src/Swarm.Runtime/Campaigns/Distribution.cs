using MathNet.Numerics.Statistics;

namespace Swarm.Runtime;

/// <summary>One figure over the runs of a sweep point. Percentiles interpolate as NumPy and spreadsheets do.</summary>
/// <param name="Deviation">The sample standard deviation; NaN for a single run.</param>
internal sealed record Distribution(
    int Count, double Mean, double Deviation,
    double Min, double P5, double P25, double P50, double P75, double P95, double P99, double Max)
{
    /// <summary>Null where no run has the figure.</summary>
    public static Distribution? Of(IEnumerable<double> values)
    {
        var sorted = values.Where(double.IsFinite).Order().ToArray();
        return sorted.Length == 0 ? null : new Distribution(
            sorted.Length, sorted.Mean(), sorted.StandardDeviation(),
            sorted[0], At(0.05), At(0.25), At(0.5), At(0.75), At(0.95), At(0.99), sorted[^1]);

        double At(double fraction) => SortedArrayStatistics.QuantileCustom(sorted, fraction, QuantileDefinition.R7);
    }
}
