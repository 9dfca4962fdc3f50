namespace Swarm.Dynamics;

/// <summary>The time scale and reference frame that a CCSDS message declares.</summary>
internal sealed class MessageFrame
{
    /// <summary>The keys that all messages share, as alternatives of a regular expression.</summary>
    public const string Keys = "OBJECT_NAME|OBJECT_ID|CENTER_NAME|REF_FRAME|REF_FRAME_EPOCH|TIME_SYSTEM";

    public const string HeaderKeys = "CREATION_DATE|ORIGINATOR|MESSAGE_ID|CLASSIFICATION";

    private const double MaxDistance = 1.5e9;
    private const double MaxSpeed = 200e3;

    private readonly Kind _kind;
    private readonly Epoch? _frameEpoch;

    public MessageFrame(KvnBlock metadata)
    {
        if (metadata.Text("CENTER_NAME") is var centre && !centre.Equals("EARTH", StringComparison.OrdinalIgnoreCase))
            throw metadata.Refuse("CENTER_NAME", $"the orbit is centred on {DataLine.Quote(centre)}, not on the Earth");

        var (frame, scale) = (metadata.Text("REF_FRAME").ToUpperInvariant(), metadata.Text("TIME_SYSTEM"));
        Scale = TimeScales.Find(scale) ?? throw metadata.Refuse(
            "TIME_SYSTEM", $"{DataLine.Quote(scale)} is not supported; use UTC, TAI, GPS or TT");
        _kind = frame switch
        {
            "GCRF" or "ICRF" => Kind.Gcrf,
            "EME2000" or "J2000" => Kind.Eme2000,
            "TOD" => Kind.TrueOfDate,
            "TEME" => Kind.Teme,
            _ when frame.StartsWith("ITRF", StringComparison.Ordinal) => Kind.EarthFixed,
            _ => throw metadata.Refuse(
                "REF_FRAME", $"{DataLine.Quote(frame)} is not supported; use GCRF, EME2000, ITRF, TOD or TEME"),
        };
        if (_kind is Kind.TrueOfDate or Kind.Teme && metadata.Has("REF_FRAME_EPOCH"))
            _frameEpoch = metadata.Date("REF_FRAME_EPOCH", Scale);
    }

    private enum Kind
    {
        Gcrf,
        Eme2000,
        TrueOfDate,
        Teme,
        EarthFixed,
    }

    public TimeScale Scale { get; }

    public bool IsEarthFixed => _kind == Kind.EarthFixed;

    /// <summary>Refuses a state that cannot be in Earth orbit, as when metres stand for kilometres.</summary>
    public static void CheckSize(DataLine line, Vec3 position, Vec3 velocity)
    {
        if (!(position.Norm <= MaxDistance && velocity.Norm <= MaxSpeed))
            throw line.Refuse("the state is too far or too fast for an Earth orbit; the units must be km and km/s");
        if (position.Norm < Earth.Radius * (1 - Earth.Flattening) - 1e3)
            throw line.Refuse("the position is inside the Earth; the units must be km and km/s");
    }

    public InertialState ToGcrf(Epoch epoch, Vec3 position, Vec3 velocity, EarthOrientation orientation)
    {
        if (_kind == Kind.Gcrf)
            return new(position, velocity);
        if (_kind == Kind.EarthFixed)
            return EarthAttitude.At(epoch, orientation).FromFixed(position, velocity);
        var fromGcrf = _kind == Kind.Eme2000 ? CelestialFrames.Eme2000
            : _kind == Kind.Teme ? CelestialFrames.Teme(_frameEpoch ?? epoch)
            : CelestialFrames.TrueOfDate((_frameEpoch ?? epoch).Centuries);
        return new(fromGcrf.Transposed * position, fromGcrf.Transposed * velocity);
    }
}
