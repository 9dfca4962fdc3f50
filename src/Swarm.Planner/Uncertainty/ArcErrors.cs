using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The uncertainty of one arc's position, by sample, in the safety plane's coordinates.</summary>
/// <param name="Own">The covariance, without the common errors.</param>
/// <param name="Common">Null where drag is no different from the reference's.</param>
/// <param name="Final">The covariance of z at the horizon's end, with the common errors.</param>
/// <param name="LastFix">The sample after which nothing more is measured.</param>
/// <param name="Noise">What process noise adds after that. It is part of <paramref name="Own"/>.</param>
/// <param name="Navigation">The part that a settled filter leaves, if no later fix has replaced it.</param>
internal sealed record ArcErrors(
    PositionCovariance[] Own,
    CommonErrors[]? Common,
    Matrix6 Final,
    int LastFix,
    PositionCovariance[] Noise,
    PositionCovariance[]? Navigation)
{
    /// <summary>The covariance of the difference of two arcs' positions, without the common errors.</summary>
    /// <param name="hasChief">
    /// Whether errors are relative to a spacecraft. Half of each deputy's process noise and navigation error is then
    /// the chief's, and cancels between two deputies for as long as both have it.
    /// </param>
    public static PositionCovariance OwnBetween(ArcErrors? a, ArcErrors? b, int sample, bool hasChief, Turn axes)
    {
        var sum = (a?.Own[sample] ?? default) + (b?.Own[sample] ?? default);
        if (!hasChief || a is null || b is null)
            return sum;
        var chiefs = (a.LastFix > b.LastFix ? a : b).Noise[sample];
        if (a.Navigation is { } first && b.Navigation is { } second)
            chiefs += first[sample].Trace < second[sample].Trace ? first[sample] : second[sample];
        return sum + -1 * axes.Of(chiefs);
    }

    public static PositionCovariance CommonBetween(ArcErrors? a, ArcErrors? b, int sample) =>
        (a?.Common ?? b?.Common) is null
            ? default
            : ((a?.Common?[sample] ?? default) - (b?.Common?[sample] ?? default)).Covariance;
}
