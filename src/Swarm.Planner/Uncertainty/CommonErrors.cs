using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// How far one sigma of each error that all spacecraft share moves one of them. Only the difference between two
/// spacecraft counts against their separation.
/// </summary>
/// <param name="Density">The atmosphere model's bias.</param>
/// <param name="Wander">The density's change since the last fix.</param>
/// <param name="Chief">The error in the chief's area over mass.</param>
internal readonly record struct CommonErrors(Vec3 Density, Vec3 Wander, Vec3 Chief)
{
    public PositionCovariance Covariance =>
        PositionCovariance.Of(Density) + PositionCovariance.Of(Wander) + PositionCovariance.Of(Chief);

    public static CommonErrors operator -(in CommonErrors a, in CommonErrors b) =>
        new(a.Density - b.Density, a.Wander - b.Wander, a.Chief - b.Chief);

    public CommonErrors Turned(Turn turn) => new(turn.Of(Density), turn.Of(Wander), turn.Of(Chief));
}
