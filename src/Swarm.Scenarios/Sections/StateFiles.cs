using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads a state from the CCSDS message that a section's <c>file</c> names.</summary>
internal sealed class StateFiles(DataFiles files, ForceSettings forces)
{
    public const string Key = "file";

    // In low orbit this error, in m/s, parts two spacecraft by nearly 2 m an orbit.
    private const double NoticeableDoubt = 1e-4;

    /// <summary>The state in GCRF, or null if it was refused.</summary>
    /// <param name="epoch">Null for the message's own first epoch.</param>
    public EpochState? Read(Section section, Epoch? epoch, Ballistics ballistics) =>
        files.Read(section, Key, (name, text) => StateIn(OrbitMessage.Parse(name, text), section, epoch, ballistics));

    private EpochState StateIn(OrbitMessage message, Section section, Epoch? epoch, Ballistics ballistics)
    {
        var at = epoch ?? message.Start;
        if (message.IsEarthFixed && forces.EarthOrientation == EarthOrientation.None)
            section[Key].Warn("without truth.earth-orientation-file, a state in ITRF may be 0.5 km off");
        if (message is Opm && Math.Abs(at - message.Start) > 1e-3)
            section[Key].Warn($"the state is for {message.Start}, and is propagated to the scenario's epoch");
        var (state, doubt) = message.StateAt(at, forces, ballistics);
        if (doubt > NoticeableDoubt)
        {
            section[Key].Warn(FormattableString.Invariant($"the state may be off by about {1000 * doubt:0.#} mm/s, ")
                + "for the epoch lies between two states whose forces are not known; choose the epoch of a state");
        }

        return new(at, state);
    }
}

internal sealed record EpochState(Epoch Epoch, InertialState State);
