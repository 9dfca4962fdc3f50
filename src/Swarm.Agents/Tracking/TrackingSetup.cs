using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>What one spacecraft's tracking keeps throughout a transfer.</summary>
/// <param name="Forces">The scenario's forces, which the planner's settings cut down.</param>
/// <param name="End">The transfer's end, in seconds from the epoch.</param>
internal sealed record TrackingSetup(
    string Name, Epoch Epoch, ForceSettings Forces, Bus Bus, Bus ReferenceBus, SafetySettings Safety,
    PlannerSettings Planner, double End, LatitudeOrigin LatitudeOrigin)
{
    private DeviationModel? _model;
    private double _leastSpread = double.PositiveInfinity;

    /// <summary>Notes the spread of an estimate, and gives the metres by which it exceeds the least so far.</summary>
    public double Widening(double spread) => spread - (_leastSpread = Math.Min(_leastSpread, spread));

    /// <summary>The model for these open instants. The first one made serves for all later instants too.</summary>
    public DeviationModel ModelFor(IReadOnlyList<double> instants, InertialState reference) =>
        _model?.Passed(instants) is not null ? _model : _model = new(this, instants, reference);
}
