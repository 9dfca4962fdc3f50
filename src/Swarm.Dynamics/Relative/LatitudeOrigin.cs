namespace Swarm.Dynamics;

/// <summary>
/// The direction from which the argument of latitude λ counts. No choice is continuous over all orbits, so a scenario
/// keeps the one that suits its initial reference: a change would turn (c₃, c₄) and (c₅, c₆) in mid-flight.
/// </summary>
internal enum LatitudeOrigin
{
    AscendingNode,

    /// <summary>That of GCRF, projected on the orbit plane. Near the equator, perturbations swing the node.</summary>
    XAxis,
}
