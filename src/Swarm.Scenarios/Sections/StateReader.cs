using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>Reads a spacecraft's <c>initial</c> or <c>target</c>, in any form, into integration constants.</summary>
/// <param name="reference">Null if it was refused. States are then read for their own problems only.</param>
internal sealed class StateReader(
    ReferenceOrbit? reference,
    TransferSettings transfer,
    SafetySettings safety,
    PlannerSettings planner,
    ForceSettings forces,
    Bus originBus,
    DataFiles files)
{
    private readonly SwarmWidth? _width = reference is null ? null : new(reference.Frame, safety);
    private RelativeFrame? _finalFrame;

    public RelativeFrame? Frame => reference?.Frame;

    public IntegrationConstants? Initial(Entry entry) => Read(entry, isTarget: false);

    public IntegrationConstants? Target(Entry entry) => Read(entry, isTarget: true);

    public void WarnIfTooWide() => _width?.Warn();

    private IntegrationConstants? Read(Entry entry, bool isTarget)
    {
        var read = entry.Value is HoconObject
            ? Converted(entry.Section(), isTarget)
            : entry.Numbers(6, Dimension.Length) is { } numbers ? IntegrationConstants.From(numbers) : null;
        if (read is not { } constants || Frame is not { } frame)
            return read;
        if (OrbitCheck.Refusal(frame.ToInertial(constants)) is { } refusal)
        {
            entry.Refuse(refusal);
            return null;
        }

        _width?.Take(entry, constants);
        return constants;
    }

    private IntegrationConstants? Converted(Section state, bool isTarget)
    {
        _ = files;
        var frame = isTarget ? _finalFrame ??= FinalFrame(state.Self) : Frame;
        switch (state.Form(["rtn-position", "rtn-velocity"], ["position", "velocity"]))
        {
            case 0:
                var position = state["rtn-position"].Required("[0, 100, 0]").Vector(Dimension.Length);
                var velocity = state["rtn-velocity"].Required("[0, 0, 0]").Vector(Dimension.Speed);
                return position is null || velocity is null
                    ? null
                    : Constants(state, frame, frame?.FromRtn(new(position.Value, velocity.Value)));
            case > 0 when isTarget:
                state.Self.Refuse("a target is relative to the reference; give constants, roe, or rtn-position");
                return null;
            case 1:
                return Constants(state, frame, ReferenceSection.Cartesian(state));
            default:
                state.Self.Refuse("expected six constants in brackets, or one of roe, rtn-position, position and file");
                return null;
        }
    }

    private static IntegrationConstants? Constants(Section section, RelativeFrame? frame, InertialState? state)
    {
        if (state is null || OrbitCheck.Refusal(state.Value) is not { } refusal)
            return state is null ? null : frame?.ToConstants(state.Value);
        section.Self.Refuse(refusal);
        return null;
    }

    // Where the planner expects the reference at the transfer's end.
    private RelativeFrame? FinalFrame(Entry asking)
    {
        if (reference is null || planner.Dynamics == PlannerDynamics.TwoBody)
            return Frame?.After(transfer.Duration);
        var oblate = forces with { Degree = Math.Min(forces.Degree, 2), Order = 0 };
        var model = new ForceModel(reference.Epoch, planner.Dynamics == PlannerDynamics.Full
            ? oblate
            : oblate with { Drag = false, SolarPressure = false, ThirdBody = false });
        try
        {
            return RelativeFrame.About(
                new Propagator(model).Advance(reference.Frame.Reference, originBus.Ballistics, 0, transfer.Duration));
        }
        catch (ReentryException reentry)
        {
            asking.Refuse($"the reference does not last until the target. {reentry.Message}");
            return Frame;
        }
    }
}
