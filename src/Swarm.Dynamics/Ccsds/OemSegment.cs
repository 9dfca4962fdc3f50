namespace Swarm.Dynamics;

/// <summary>A run of states in an OEM, between which the motion is smooth.</summary>
internal sealed class OemSegment
{
    // Dates are written to the nanosecond at best, and the same instant in two scales differs by rounding.
    private const double SameInstant = 1e-9;

    private const int RoughDegree = 28;
    private const int MostCompared = 200;

    private readonly DataLine _start;
    private readonly OemInterpolation _interpolation;
    private readonly Epoch? _usableFrom, _usableTo;
    private readonly List<Sample> _samples = [];

    public OemSegment(KvnBlock metadata)
    {
        (_start, Frame) = (metadata.Start, new(metadata));
        (Label, _interpolation) = (ObjectLabel.Of(metadata), OemInterpolation.Of(metadata));
        Epoch? Optional(string key) => metadata.Has(key) ? metadata.Date(key, Frame.Scale) : null;
        _usableFrom = Optional("USEABLE_START_TIME") ?? Optional("START_TIME");
        _usableTo = Optional("USEABLE_STOP_TIME") ?? Optional("STOP_TIME");
    }

    public ObjectLabel Label { get; }

    /// <summary>Whether a comment says that its first state is the one after an impulse.</summary>
    public bool FollowsImpulse { get; set; }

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

    /// <summary>Usable states in GCRF for so many seconds after an epoch, thinned out if there are many.</summary>
    public IEnumerable<(double Time, InertialState State)> StatesWithin(
        Epoch epoch, double seconds, EarthOrientation orientation)
    {
        var within = _samples.FindAll(
            sample => sample.Epoch - epoch is > 0 and var time && time <= seconds && Distance(sample.Epoch) == 0);
        return within.Where((_, i) => (within.Count - 1 - i) % (1 + within.Count / MostCompared) == 0)
            .Select(at => (at.Epoch - epoch, Frame.ToGcrf(at.Epoch, at.Position, at.Velocity, orientation)));
    }

    /// <summary>
    /// The declared polynomial, whose error is judged by one through other points. Files also have states half an
    /// orbit apart, where none is of use. So if it is doubtful, and propagation agrees with it that far, that is taken.
    /// </summary>
    public MessageState StateAt(Epoch epoch, ForceSettings truth)
    {
        var next = _samples.FindIndex(sample => sample.Epoch - epoch >= -SameInstant) is >= 0 and var found
            ? found
            : _samples.Count - 1;
        var (at, position, velocity) = (_samples[next].Epoch, _samples[next].Position, _samples[next].Velocity);
        if (next == 0 || at - epoch <= SameInstant)
            return new(Frame.ToGcrf(at, position, velocity, truth.EarthOrientation));

        var points = Math.Min(_interpolation.Points, _samples.Count);
        var (declared, rate) = (Polynomial(points), Math.Sqrt(Earth.Mu / Math.Pow(position.Norm, 3)));
        var doubt = Size(Polynomial(points < _samples.Count ? Math.Min(points + 2, _samples.Count) : points - 1));
        if (doubt <= MessageState.NoticeableDoubt)
            return new(declared, doubt);
        var propagated = Propagated(epoch, next, truth);
        return Size(propagated.State) <= 3 * doubt ? propagated : new(declared, doubt);

        double Size(InertialState other) =>
            (other.Velocity - declared.Velocity).Norm + rate * (other.Position - declared.Position).Norm;

        InertialState Polynomial(int count)
        {
            var window = _samples.GetRange(Math.Clamp(next - (count + 1) / 2, 0, _samples.Count - count), count);
            var state = _interpolation.Through(
                window.ConvertAll(one => (one.Epoch - epoch, new InertialState(one.Position, one.Velocity))));
            return Frame.ToGcrf(epoch, state.Position, state.Velocity, truth.EarthOrientation);
        }
    }

    /// <summary>
    /// The orbit is propagated from the nearer state, and if the farther is within a radian, a cubic takes up the
    /// miss there. The file does not say under which forces it was made, so the gravity that misses least is taken.
    /// </summary>
    private MessageState Propagated(Epoch epoch, int next, ForceSettings truth)
    {
        InertialState Gcrf(Sample sample) =>
            Frame.ToGcrf(sample.Epoch, sample.Position, sample.Velocity, truth.EarthOrientation);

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
