using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads a state from the CCSDS message that a section's <c>file</c> names.</summary>
internal sealed class StateFiles(DataFiles files, ForceSettings forces)
{
    public const string Key = "file";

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
        return new(at, message.StateAt(at, forces, ballistics));
    }
}

internal sealed record EpochState(Epoch Epoch, InertialState State);
