using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>A state about the reference, in both kinds of constants.</summary>
internal readonly record struct GivenState(IntegrationConstants Curvilinear, IntegrationConstants Rectilinear);

/// <summary>Reads a spacecraft's <c>initial</c> or <c>target</c>, in any form.</summary>
/// <param name="reference">Null if it was refused. States are then read for their own problems only.</param>
internal sealed class StateReader(
    ReferenceOrbit? reference, FinalReference final, SafetySettings safety, StateFiles files)
{
    private const double TolerableShareOfSeparation = 0.25;

    private static readonly string[][] Forms =
        [["roe"], ["rtn-position", "rtn-velocity"], ["position", "velocity"], StateFiles.Keys];

    // The list of constants that the orbit's curvature bends most.
    private (Entry? Entry, double Bend) _widest;

    public RelativeFrame? Frame => reference?.Frame;

    public GivenState? Initial(Entry entry, Bus bus, string name) => Read(entry, bus, name, isTarget: false);

    public GivenState? Target(Entry entry, Bus bus) => Read(entry, bus, null, isTarget: true);

    public void WarnOfCurvature()
    {
        if (_widest.Bend > TolerableShareOfSeparation * safety.Separation)
        {
            _widest.Entry!.Warn("constants in a list are rectilinear, and this far from the reference the orbit's "
                + FormattableString.Invariant($"curvature shifts them by {_widest.Bend:F1} m against a separation of ")
                + $"{Quote.Number(safety.Separation)} m; give roe if a place along the orbit is meant");
        }
    }

    private GivenState? Read(Entry entry, Bus bus, string? name, bool isTarget) =>
        entry.Value is HoconObject ? Converted(entry.Section(), bus, name, isTarget) : Listed(entry, isTarget);

    private GivenState? Listed(Entry entry, bool isTarget)
    {
        if (entry.Numbers(6, Dimension.Length) is not { } numbers || (isTarget ? final.Rough : Frame) is not { } frame)
            return null;
        var written = IntegrationConstants.From(numbers);
        if (RectilinearConstants.ToState(frame, written) is not { } state)
        {
            entry.Refuse("these constants are too large to stand for an orbit; give roe, or a position");
            return null;
        }

        if (Checked(entry, frame, state) is not { Curvilinear: var constants })
            return null;
        if ((constants - written).ToArray().Max(Math.Abs) is var bend && bend > _widest.Bend)
            _widest = (entry, bend);
        return new(constants, written);
    }

    private GivenState? Converted(Section section, Bus bus, string? name, bool isTarget)
    {
        var frame = isTarget ? final.Frame(section.Self) : Frame;
        var form = section.Form(Forms);
        if (form < 0 || (form > 1 && isTarget))
        {
            (form < 0 ? section.Self : section.Latest(Forms[form])).Refuse(form < 0
                ? "expected six constants in brackets, or one of roe, rtn-position, position and file"
                : "a target is relative to the reference; give constants, roe, or rtn-position");
            return null;
        }

        var state = form switch
        {
            0 => FromElements(section["roe"], frame),
            1 => FromRtn(section, frame),
            2 => ReferenceSection.Cartesian(section),
            _ => files.Read(section, reference?.Epoch, bus.Ballistics, name)?.State,
        };
        return state is { } found ? Checked(section.Latest(Forms[form]), frame, found) : null;
    }

    private static InertialState? FromElements(Entry entry, RelativeFrame? frame) =>
        (entry.Numbers(6, Dimension.Length), frame) is ({ } e, { } about)
            ? new RelativeOrbitalElements(e[0], e[1], e[2], e[3], e[4], e[5]).ToState(about)
            : null;

    private static InertialState? FromRtn(Section section, RelativeFrame? frame)
    {
        var position = section["rtn-position"].Required("[0, 100, 0]").Vector(Dimension.Length);
        var velocity = section["rtn-velocity"].Required("[0, 0, 0]").Vector(Dimension.Speed);
        return position is null || velocity is null ? null : frame?.FromRtn(new(position.Value, velocity.Value));
    }

    private static GivenState? Checked(Entry blamed, RelativeFrame? frame, InertialState state)
    {
        if ((OrbitCheck.Refusal(state) ?? (frame is null ? null : SwarmRange.Refusal(frame.Value, state))) is { } cause)
        {
            blamed.Refuse(cause);
            return null;
        }

        return frame is { } about ? new(about.ToConstants(state), RectilinearConstants.Of(about, state)) : null;
    }
}
