using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads a state from the orbit file that a section's <c>file</c> names.</summary>
internal sealed class StateFiles(DataFiles files, ForceSettings forces)
{
    private const string Key = "file", ObjectKey = "object";

    private readonly List<Source> _read = [];

    public static string[] Keys => [Key, ObjectKey];

    /// <summary>The state in GCRF, or null if it was refused.</summary>
    /// <param name="epoch">Null for the message's own first epoch.</param>
    /// <param name="spacecraft">Whose state it is, or null for a virtual reference.</param>
    public EpochState? Read(Section section, Epoch? epoch, Ballistics ballistics, string? spacecraft)
    {
        var (entry, wanted) = (section[Key].Required("orbit.oem"), section[ObjectKey].Word());
        return files.Read(section, Key, (name, text) =>
        {
            var message = OrbitFile.Parse(name, text, wanted, spacecraft);
            var state = StateIn(message, entry, epoch, ballistics);
            _read.Add(new(entry, message, state.Epoch, ballistics, IsFlown: spacecraft is not null));
            return state;
        });
    }

    /// <summary>Only the states are flown, so this refuses or warns of whatever else the files say happens.</summary>
    public void CheckCoasts(ForceSettings truth, double seconds, double separation)
    {
        foreach (var (entry, message, epoch, ballistics, isFlown) in _read)
        {
            try
            {
                if (message.Departure(epoch, seconds, truth, ballistics, separation / 10) is { } departure)
                    entry.Warn(departure);
            }
            catch (InputException refusal) when (isFlown)
            {
                entry.Refuse(refusal.Message);
            }
            catch (InputException)
            {
                entry.Warn("the file has a manoeuvre within the scenario, which a virtual reference does not make");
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
        return new(at, found.State);
    }

    private sealed record Source(Entry Entry, OrbitMessage Message, Epoch Epoch, Ballistics Ballistics, bool IsFlown);
}

internal sealed record EpochState(Epoch Epoch, InertialState State);
