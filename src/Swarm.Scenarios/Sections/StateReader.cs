using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>Reads a spacecraft's <c>initial</c> or <c>target</c>, in any form, into integration constants.</summary>
/// <param name="reference">Null if it was refused. States are then read for their own problems only.</param>
internal sealed class StateReader(
    ReferenceOrbit? reference, FinalReference final, SafetySettings safety, StateFiles files)
{
    private readonly SwarmWidth? _width = reference is null ? null : new(reference.Frame, safety);

    public RelativeFrame? Frame => reference?.Frame;

    public IntegrationConstants? Initial(Entry entry, Bus bus) => Read(entry, bus, isTarget: false);

    public IntegrationConstants? Target(Entry entry, Bus bus) => Read(entry, bus, isTarget: true);

    public void WarnIfTooWide() => _width?.Warn();

    private IntegrationConstants? Read(Entry entry, Bus bus, bool isTarget)
    {
        var read = entry.Value is HoconObject
            ? Converted(entry.Section(), bus, isTarget)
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

    private IntegrationConstants? Converted(Section state, Bus bus, bool isTarget)
    {
        var frame = isTarget ? final.Frame(state.Self) : Frame;
        switch (state.Form(["roe"], ["rtn-position", "rtn-velocity"], ["position", "velocity"], [StateFiles.Key]))
        {
            case 0:
                return (state["roe"].Numbers(6, Dimension.Length), frame) is ({ } e, { } about)
                    ? new RelativeOrbitalElements(e[0], e[1], e[2], e[3], e[4], e[5]).ToConstants(about)
                    : null;
            case 1:
                var position = state["rtn-position"].Required("[0, 100, 0]").Vector(Dimension.Length);
                var velocity = state["rtn-velocity"].Required("[0, 0, 0]").Vector(Dimension.Speed);
                return position is null || velocity is null
                    ? null
                    : Constants(state, frame, frame?.FromRtn(new(position.Value, velocity.Value)));
            case > 1 when isTarget:
                state.Self.Refuse("a target is relative to the reference; give constants, roe, or rtn-position");
                return null;
            case 2:
                return Constants(state, frame, ReferenceSection.Cartesian(state));
            case 3:
                return Constants(state, frame, files.Read(state, reference?.Epoch, bus.Ballistics)?.State);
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
}
