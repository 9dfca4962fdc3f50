namespace Swarm.Dynamics;

/// <summary>A run of states in an OEM, between which the motion is smooth.</summary>
internal sealed class OemSegment
{
    // Dates are written to the nanosecond at best, and the same instant in two scales differs by rounding.
    private const double SameInstant = 1e-9;

    private const int RoughDegree = 28;

    private readonly DataLine _start;
    private readonly Epoch? _usableFrom, _usableTo;
    private readonly List<Sample> _samples = [];

    public OemSegment(KvnBlock metadata)
    {
        (_start, Frame) = (metadata.Start, new(metadata));
        Name = metadata.Has("OBJECT_NAME") ? metadata.Text("OBJECT_NAME") : "";
        Epoch? Optional(string key) => metadata.Has(key) ? metadata.Date(key, Frame.Scale) : null;
        _usableFrom = Optional("USEABLE_START_TIME") ?? Optional("START_TIME");
        _usableTo = Optional("USEABLE_STOP_TIME") ?? Optional("STOP_TIME");
    }

    public string Name { get; }

    public MessageFrame Frame { get; }

    public bool IsEmpty => _samples.Count == 0 || Last - First < 0;

    public Epoch First => _usableFrom is { } from && from - _samples[0].Epoch > 0 ? from : _samples[0].Epoch;

    public Epoch Last => _usableTo is { } to && to - _samples[^1].Epoch < 0 ? to : _samples[^1].Epoch;

    /// <summary>The seconds by which an epoch lies outside the segment.</summary>
    public double Distance(Epoch epoch) => Math.Max(0, Math.Max(First - epoch, epoch - Last) - SameInstant);

    public void Add(DataLine line)
    {
        var fields = line.Fields();
        if (fields.Length is not (7 or 10))
            throw line.Refuse("expected an epoch, a position and a velocity, and perhaps an acceleration");
        Vec3 Vector(int at, string key) =>
            1000 * new Vec3(line.Real(fields[at], key), line.Real(fields[at + 1], key), line.Real(fields[at + 2], key));

        var sample = new Sample(line.Number, KvnBlock.ParseEpoch(line, fields[0], Frame.Scale, "epoch"),
            Vector(1, "position"), Vector(4, "velocity"));
        MessageFrame.CheckSize(line, sample.Position, sample.Velocity);
        if (_samples.Count > 0 && !(sample.Epoch - _samples[^1].Epoch > 0))
            throw line.Refuse("epochs must rise within a segment; an impulse needs a new one", "epoch");
        _samples.Add(sample);
    }

    /// <summary>
    /// A polynomial is of no use between states half an orbit apart, and files have such. So the orbit is propagated
    /// from the nearer state, and if the farther is within a radian, a cubic takes up the miss there. The file
    /// does not say under which forces it was made, so the gravity that misses least is taken.
    /// </summary>
    public MessageState StateAt(Epoch epoch, ForceSettings truth)
    {
        InertialState Gcrf(Sample sample) =>
            Frame.ToGcrf(sample.Epoch, sample.Position, sample.Velocity, truth.EarthOrientation);

        var next = _samples.FindIndex(sample => sample.Epoch - epoch >= -SameInstant) is >= 0 and var found
            ? found
            : _samples.Count - 1;
        if (next == 0 || _samples[next].Epoch - epoch <= SameInstant)
            return new(Gcrf(_samples[next]));

        var (near, far) = (_samples[next - 1], _samples[next]);
        if (far.Epoch - epoch < epoch - near.Epoch)
            (near, far) = (far, near);
        var (from, to, line) = (Gcrf(near), Gcrf(far), _start with { Number = far.Line });
        var (t, gap) = (epoch - near.Epoch, far.Epoch - near.Epoch);
        if (Math.Abs(gap) > OrbitMessage.MaxReach)
            throw line.Refuse($"the states about {epoch.ToString(Frame.Scale)} are too far apart to interpolate");

        var flown = Math.Abs(gap) * Math.Max(from.Velocity.Norm, to.Velocity.Norm);
        var radius = Math.Min(from.Position.Norm, to.Position.Norm);
        var (full, j2) = (Fly(ForceSettings.Full), Fly(ForceSettings.J2));
        var (state, miss) = new[] { full, Fly(truth), j2, Fly(ForceSettings.TwoBody) }
            .MinBy(flight => flight.Miss.Position.Norm);
        if (miss.Position.Norm > 1000 + 0.01 * flown)
            throw line.Refuse($"this state and that of line {near.Line} are not on one orbit; check frame and units");

        // Known wrong forces, one smooth and one rough, show how much of a miss is left in the state between.
        var left = new[] { j2, Fly(ForceSettings.Full with { Degree = RoughDegree, Order = RoughDegree }) }
            .Max(wrong => Size(full.State.Minus(wrong.State)) / Size(full.Miss.Minus(wrong.Miss)));
        return new(state, double.IsFinite(left) ? left * Size(miss) : 0);

        double Size(InertialState error) => error.Velocity.Norm + error.Position.Norm * from.Velocity.Norm / radius;

        (InertialState State, InertialState Miss) Fly(ForceSettings forces)
        {
            var propagator = new Propagator(new(near.Epoch, forces with { Drag = false, SolarPressure = false }));
            var between = propagator.Advance(from, default, 0, t);
            var missed = to.Minus(propagator.Advance(between, default, t, gap));
            if (flown > radius)
                return (between, missed);
            return (between.Plus(Hermite.Interpolate(0, default, gap, missed, t)), missed);
        }
    }

    private readonly record struct Sample(int Line, Epoch Epoch, Vec3 Position, Vec3 Velocity);
}
