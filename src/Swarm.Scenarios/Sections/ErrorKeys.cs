using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads the errors that the truth draws and that are no part of a bus.</summary>
internal static class ErrorKeys
{
    private static readonly Interval InitialSigma = new(0, 10e3);
    private static readonly Interval DensityTime = new(60, 1000 * 86400, "between 1 min and 1000 days");

    /// <summary>Six sigmas, or one length for all six. Null if there is none, or if all are zero.</summary>
    public static IntegrationConstants? Initial(Entry entry, bool isChief)
    {
        var sigmas = entry.Value is HoconScalar
            ? entry.Quantity(Dimension.Length, InitialSigma) is { } each ? [.. Enumerable.Repeat(each, 6)] : null
            : entry.Numbers(6, Dimension.Length);
        if (sigmas is null || sigmas.All(sigma => sigma == 0))
            return null;
        if (sigmas.Select(sigma => InitialSigma.Refusal(sigma, Dimension.Length)).Max() is { } refusal)
            entry.Refuse($"each sigma {refusal}");
        else if (isChief)
            entry.Refuse("the chief is the origin, so it has no initial error; give the error to the others");
        return IntegrationConstants.From(sigmas);
    }

    public static DensityError Density(Section truth) => new(
        truth["density-error"].Quantity(Dimension.Fraction, Interval.Share) ?? DensityError.None.Sigma,
        truth["density-correlation-time"].Quantity(Dimension.Duration, DensityTime)
        ?? DensityError.None.CorrelationTime);
}
