namespace Swarm.Dynamics;

/// <summary>A CCSDS orbit message in keyword form (502.0-B): one state (OPM) or an ephemeris (OEM).</summary>
internal abstract class OrbitMessage(string file)
{
    /// <summary>The farthest, in seconds, that a state of the file is carried to another epoch.</summary>
    public const double MaxReach = 7 * CalendarTime.SecondsPerDay;

    /// <summary>The epoch of an OPM's state, or the first usable one of an OEM.</summary>
    public abstract Epoch Start { get; }

    /// <summary>Whether states are in ITRF. Without Earth-orientation data they are then up to 0.5 km off.</summary>
    public abstract bool IsEarthFixed { get; }

    protected string File { get; } = file;

    /// <exception cref="InputException">The text is not an OPM or OEM of an Earth orbit that can be read.</exception>
    public static OrbitMessage Parse(string name, string text)
    {
        var lines = DataLine.Of(name, text).Where(line => !line.StartsWith("COMMENT"))
            .SkipWhile(line => !line.StartsWith("CCSDS_") && !line.StartsWith("<"));
        var header = lines.FirstOrDefault();
        if (header == default)
            throw new InputException(name, 0, "this is not a CCSDS message: it lacks CCSDS_OPM_VERS or CCSDS_OEM_VERS");
        if (header.StartsWith("<"))
            throw header.Refuse("CCSDS messages in XML are not supported; convert this one to keyword form (KVN)");

        var (kind, version) = KvnBlock.Split(header);
        if (kind == "CCSDS_OMM_VERS")
            throw header.Refuse("an OMM holds mean elements, not an osculating state; use an OPM or OEM");
        if (kind is not ("CCSDS_OPM_VERS" or "CCSDS_OEM_VERS"))
            throw header.Refuse($"{DataLine.Quote(kind)} does not open an OPM or OEM");
        if (header.Real(version, kind) is < 1 or >= 4)
            throw header.Refuse($"version {DataLine.Quote(version)} is not supported; versions 1 to 3 are", kind);
        return kind == "CCSDS_OPM_VERS" ? new Opm(header, lines.Skip(1)) : new Oem(header, lines.Skip(1));
    }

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

    protected abstract MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics);
}

/// <param name="State">In GCRF.</param>
/// <param name="Doubt">The likely error of interpolation in m/s, a position counting by the orbit's rate.</param>
internal readonly record struct MessageState(InertialState State, double Doubt = 0);
