using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>What a spacecraft knows before its first fix.</summary>
/// <param name="Forces">The scenario's forces, of which <see cref="OnboardModel"/> keeps a poorer part.</param>
/// <param name="ReferenceBus">The chief's bus, or the one that a virtual reference flies with.</param>
/// <param name="NominalReference">The reference at time 0: a rough guess for a deputy yet to hear its chief.</param>
internal sealed record NavigationSetup(
    Epoch Epoch, ForceSettings Forces, Bus Bus, Bus ReferenceBus, NavigationRole Role, InertialState NominalReference)
{
    /// <summary>A differential fix has the errors of two receivers, so the more persistent of them counts.</summary>
    public double FixInflation =>
        Math.Max(Bus.Navigation.Inflation, Role == NavigationRole.Deputy ? ReferenceBus.Navigation.Inflation : 1);

    public LatitudeOrigin LatitudeOrigin { get; init; } = LatitudeOrigin.Suiting(NominalReference);
}

internal enum NavigationRole
{
    /// <summary>It is the reference.</summary>
    Chief,

    /// <summary>It learns of the reference from the chief's fixes, when they reach it.</summary>
    Deputy,

    /// <summary>It is told the state of a virtual reference with each fix.</summary>
    VirtualDeputy,
}
