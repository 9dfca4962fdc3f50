namespace Swarm.Dynamics;

/// <summary>What a file says of one object: a state (OPM), an ephemeris (OEM) or mean elements (TLE, OMM).</summary>
internal abstract class OrbitMessage(string file)
{
    /// <summary>The farthest, in seconds, that a state of the file is carried to another epoch.</summary>
    public const double MaxReach = 7 * CalendarTime.SecondsPerDay;

    public abstract ObjectLabel Label { get; }

    /// <summary>The first epoch that the file gives a state for.</summary>
    public abstract Epoch Start { get; }

    /// <summary>Whether states are in ITRF. Without Earth-orientation data they are then up to 0.5 km off.</summary>
    public abstract bool IsEarthFixed { get; }

    protected string File { get; } = file;

    /// <summary>
    /// The state in GCRF. An OEM is interpolated; an OPM's state is propagated under the given forces.
    /// </summary>
    /// <exception cref="InputException">The message does not reach that epoch.</exception>
    public MessageState StateAt(Epoch epoch, ForceSettings forces, Ballistics ballistics)
    {
        try
        {
            return Find(epoch, forces, ballistics);
        }
        catch (ReentryException)
        {
            throw new InputException(File, 0, $"the orbit falls into the atmosphere on the way to {epoch}");
        }
    }

    /// <summary>How the file departs from a coast from its state at an epoch. Null if it does not.</summary>
    /// <param name="seconds">How long the coast lasts.</param>
    /// <param name="noticeable">The metres below which a departure is not worth a word.</param>
    /// <exception cref="InputException">The file announces a manoeuvre in that time.</exception>
    public virtual string? Departure(
        Epoch epoch, double seconds, ForceSettings forces, Ballistics ballistics, double noticeable) => null;

    protected abstract MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics);
}

/// <param name="State">In GCRF.</param>
/// <param name="Doubt">The likely error of interpolation in m/s, a position counting by the orbit's rate.</param>
internal readonly record struct MessageState(InertialState State, double Doubt = 0)
{
    /// <summary>In low orbit this error, in m/s, parts two spacecraft by nearly 2 m an orbit.</summary>
    public const double NoticeableDoubt = 1e-4;

    /// <summary>What else the user should know of this state.</summary>
    public string? Caveat { get; init; }
}
