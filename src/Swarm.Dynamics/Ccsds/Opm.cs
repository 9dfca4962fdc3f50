using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>
/// An orbit parameter message. Its state vector is used; its elements, masses and covariance are not.
/// </summary>
internal sealed partial class Opm : OrbitMessage
{
    /// <summary>The keys that an OMM has too, as alternatives of a regular expression.</summary>
    public const string SharedKeys = $"{MessageFrame.HeaderKeys}|{MessageFrame.Keys}|EPOCH|" +
        "SEMI_MAJOR_AXIS|ECCENTRICITY|INCLINATION|RA_OF_ASC_NODE|ARG_OF_PERICENTER|MEAN_ANOMALY|GM|" +
        "MASS|(SOLAR_RAD|DRAG)_(AREA|COEFF)|COV_REF_FRAME|C[XYZ](_DOT)?_[XYZ](_DOT)?|USER_DEFINED_[A-Z0-9_]+";

    private readonly KvnBlock _values;
    private readonly MessageFrame _frame;
    private readonly Vec3 _position, _velocity;
    private readonly List<(DataLine Line, Epoch Start, double Duration)> _manoeuvres = [];

    public Opm(DataLine header, IEnumerable<DataLine> lines)
        : base(header.File)
    {
        _values = new(header);
        foreach (var line in lines.Where(line => !line.StartsWith("MAN_") && !line.StartsWith("META_")))
            _values.Add(line, Keys());

        _frame = new(_values);
        Start = _values.Date("EPOCH", _frame.Scale);
        _position = new(_values.Kilometres("X", ""), _values.Kilometres("Y", ""), _values.Kilometres("Z", ""));
        _velocity = new(
            _values.Kilometres("X_DOT", "/s"), _values.Kilometres("Y_DOT", "/s"), _values.Kilometres("Z_DOT", "/s"));
        MessageFrame.CheckSize(_values.LineOf("X"), _position, _velocity);
        foreach (var line in lines.Where(line => line.StartsWith("MAN_")))
            ReadManoeuvre(line);
    }

    public override ObjectLabel Label => ObjectLabel.Of(_values);

    public override Epoch Start { get; }

    public override bool IsEarthFixed => _frame.IsEarthFixed;

    public override string? Departure(
        Epoch epoch, double seconds, ForceSettings forces, Ballistics ballistics, double noticeable)
    {
        foreach (var (line, start, duration) in _manoeuvres)
        {
            if (start - epoch <= seconds && start - epoch + duration >= 0)
            {
                throw line.Refuse("this manoeuvre falls within the scenario, and only the state would be flown; "
                    + "take it out of the file, and give it to swarm check in a burn table");
            }
        }

        return null;
    }

    protected override MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics)
    {
        var span = epoch - Start;
        if (Math.Abs(span) > MaxReach)
        {
            throw _values.Refuse("EPOCH", $"the state is for {Start.ToString(_frame.Scale)}, more than " +
                $"{MaxReach / CalendarTime.SecondsPerDay} days from {epoch.ToString(_frame.Scale)}");
        }

        // A state is the one before any impulse at its own epoch.
        foreach (var (line, start, duration) in _manoeuvres)
        {
            if (span != 0 && start - Start < Math.Max(0, span) && start - Start + duration >= Math.Min(0, span))
                throw line.Refuse($"this manoeuvre lies between the state and {epoch}; use an OEM");
        }

        var state = _frame.ToGcrf(Start, _position, _velocity, forces.EarthOrientation);
        return new(new Propagator(new(Start, forces)).Advance(state, ballistics, 0, span))
        {
            Caveat = Unused(forces, ballistics),
        };
    }

    // The scenario's bus and errors hold, so say where the file has its own.
    private string? Unused(ForceSettings forces, Ballistics ballistics)
    {
        var differs = (forces.Drag && Differs("DRAG", ballistics.Drag))
            || (forces.SolarPressure && Differs("SOLAR_RAD", ballistics.SolarPressure));
        string?[] unused =
        [
            differs ? "its mass and areas differ from the bus's, and are not used (set them in bus)" : null,
            _values.Has("CX_X") ? "its covariance is not used (give initial-error)" : null,
        ];
        return unused.Any(text => text is not null) ? string.Join("; ", unused.OfType<string>()) : null;

        bool Differs(string force, double flown) =>
            Math.Abs(Given($"{force}_AREA") * Given($"{force}_COEFF") / Given("MASS") - flown) > 0.01 * flown;
        double Given(string key) =>
            NumberText.TryParse(_values.Optional(key).Split('[')[0], out var value) ? value : double.NaN;
    }

    // Only the times matter: a state is never carried across a manoeuvre.
    private void ReadManoeuvre(DataLine line)
    {
        var (key, value) = KvnBlock.Split(line);
        if (key == "MAN_EPOCH_IGNITION")
            _manoeuvres.Add((line, KvnBlock.ParseEpoch(line, value, _frame.Scale, key), 0));
        else if (_manoeuvres.Count == 0)
            throw line.Refuse("a manoeuvre must start with MAN_EPOCH_IGNITION");
        else if (key == "MAN_DURATION")
            _manoeuvres[^1] = _manoeuvres[^1] with { Duration = line.Real(value.Split('[')[0], key, 0, 1e9) };
    }

    [GeneratedRegex($"^({SharedKeys}|[XYZ](_DOT)?|TRUE_ANOMALY)$")]
    private static partial Regex Keys();
}
