using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>What a swarm really did: enough for any propagator to fly it again.</summary>
/// <param name="Reference">The reference's state at time 0. It never burns.</param>
/// <param name="LatitudeOrigin">Null for the one that suits the reference.</param>
internal sealed record Flight(
    ForceModel Forces,
    InertialState Reference,
    Ballistics ReferenceBallistics,
    IReadOnlyList<FlightLog> Spacecraft,
    LatitudeOrigin? LatitudeOrigin = null)
{
    /// <summary>The chief's, if the reference is one that can tumble.</summary>
    public Tumbling? ReferenceTumbling { get; init; }

    public Ballistics ReferenceBallisticsAt(double time) =>
        ReferenceTumbling?.BallisticsAt(time, ReferenceBallistics) ?? ReferenceBallistics;
}

/// <param name="Initial">The true state at time 0, before any burn.</param>
/// <param name="Burns">As executed, in order. Each starts no earlier than the one before ends.</param>
internal sealed record FlightLog(
    string Name,
    Ballistics Ballistics,
    InertialState Initial,
    IReadOnlyList<Burn> Burns,
    IReadOnlyList<Adoption> Adoptions)
{
    /// <summary>Null if its area is the same without attitude control.</summary>
    public Tumbling? Tumbling { get; init; }

    public Ballistics BallisticsAt(double time) => Tumbling?.BallisticsAt(time, Ballistics) ?? Ballistics;
}

/// <summary>From this time, the arc that follows so many burns was flown under this plan version.</summary>
/// <param name="Burns">How many had begun.</param>
internal readonly record struct Adoption(double Time, int Burns, long Version);
