using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>What stays the same for one spacecraft's tracking throughout a transfer.</summary>
/// <param name="Forces">The scenario's forces, which the planner's settings cut down.</param>
/// <param name="End">The transfer's end, in seconds from the epoch.</param>
internal sealed record TrackingSetup(
    string Name, Epoch Epoch, ForceSettings Forces, Bus Bus, Bus ReferenceBus, SafetySettings Safety,
    PlannerSettings Planner, double End)
{
    private DeviationModel? _model;

    /// <summary>The model for these open instants. The first one made serves for all later instants too.</summary>
    public DeviationModel ModelFor(IReadOnlyList<double> instants, InertialState reference) =>
        _model?.Passed(instants) is not null ? _model : _model = new(this, instants, reference);
}
