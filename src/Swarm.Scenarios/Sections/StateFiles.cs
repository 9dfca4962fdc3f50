using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads a state from the orbit file that a section's <c>file</c> names.</summary>
internal sealed class StateFiles(DataFiles files, ForceSettings forces)
{
    public const string Key = "file";

    private readonly List<(Entry Entry, OrbitMessage Message, Epoch Epoch, Ballistics Ballistics)> _read = [];

    /// <summary>The state in GCRF, or null if it was refused.</summary>
    /// <param name="epoch">Null for the message's own first epoch.</param>
    /// <param name="spacecraft">Whose state it is. That picks the object if the section does not.</param>
    public EpochState? Read(Section section, Epoch? epoch, Ballistics ballistics, string? spacecraft)
    {
        var wanted = section["object"].Word();
        return files.Read(
            section,
            Key,
            (name, text) => StateIn(OrbitFile.Parse(name, text, wanted, spacecraft), section[Key], epoch, ballistics));
    }

    /// <summary>Only the states are flown, so this refuses or warns of whatever else the files say happens.</summary>
    public void CheckCoasts(ForceSettings truth, double seconds, double separation)
    {
        foreach (var (entry, message, epoch, ballistics) in _read)
        {
            try
            {
                if (message.Departure(epoch, seconds, truth, ballistics, separation / 10) is { } departure)
                    entry.Warn(departure);
            }
            catch (InputException refusal)
            {
                entry.Refuse(refusal.Message);
            }
        }
    }

    private EpochState StateIn(OrbitMessage message, Entry entry, Epoch? epoch, Ballistics ballistics)
    {
        var at = epoch ?? message.Start;
        if (message.IsEarthFixed && forces.EarthOrientation == EarthOrientation.None)
            entry.Warn("without truth.earth-orientation-file, a state in ITRF may be 0.5 km off");
        if (message is Opm && Math.Abs(at - message.Start) > 1e-3)
            entry.Warn($"the state is for {message.Start}, and is propagated to the scenario's epoch");
        var found = message.StateAt(at, forces, ballistics);
        if (found.Doubt > MessageState.NoticeableDoubt)
        {
            entry.Warn(FormattableString.Invariant($"the state may be off by about {1000 * found.Doubt:0.#} mm/s, ")
                + "for the epoch lies between two states whose forces are not known; choose the epoch of a state");
        }

        if (found.Caveat is { } caveat)
            entry.Warn(caveat);
        _read.Add((entry, message, at, ballistics));
        return new(at, found.State);
    }
}

internal sealed record EpochState(Epoch Epoch, InertialState State);
