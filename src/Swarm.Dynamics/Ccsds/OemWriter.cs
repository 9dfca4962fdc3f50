using static Swarm.Dynamics.KvnWriter;

namespace Swarm.Dynamics;

/// <summary>Writes one spacecraft's trajectory as a CCSDS OEM while it is being computed.</summary>
/// <remarks>A segment must state its end before its states, so they are held back, but never more than a few.</remarks>
internal sealed class OemWriter
{
    private const int SegmentLength = 1000;
    private const double SameInstant = 2e-9;

    private readonly KvnWriter _writer;
    private readonly List<(double Time, InertialState State)> _pending = [];

    /// <param name="epoch">The instant from which times count.</param>
    public OemWriter(TextWriter output, string name, Epoch epoch, TimeScale scale = TimeScale.Utc)
    {
        _writer = new(output, name, epoch, scale);
        _writer.Header("CCSDS_OEM_VERS");
    }

    /// <summary>
    /// Adds a state, in order of time. Give the states just before and just after an impulse with the same time: a new
    /// segment then starts, so that no reader interpolates across it.
    /// </summary>
    public void Add(double t, InertialState state)
    {
        if (_pending is [.., var last])
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(t, last.Time);
            var isRepeat = t - last.Time < SameInstant;
            if (isRepeat && state == last.State)
                return;
            if (isRepeat || _pending.Count == SegmentLength)
                Finish();
            if (!isRepeat && _pending.Count == 0)
                _pending.Add(last);
        }

        _pending.Add((t, state));
    }

    /// <summary>Writes the states that are held back. Call it after the last.</summary>
    public void Finish()
    {
        if (_pending.Count == 0)
            return;
        _writer.Line();
        _writer.Line("META_START");
        _writer.Metadata();
        _writer.Pair("START_TIME", _writer.Date(_pending[0].Time));
        _writer.Pair("STOP_TIME", _writer.Date(_pending[^1].Time));
        if (_pending.Count > 1)
        {
            _writer.Pair("INTERPOLATION", "HERMITE");
            _writer.Pair("INTERPOLATION_DEGREE", $"{Math.Min(5, _pending.Count - 1)}");
        }

        _writer.Line("META_STOP");
        _writer.Line();
        foreach (var (t, (r, v)) in _pending)
        {
            _writer.Line(string.Join(
                ' ', _writer.Date(t), Length(r.X), Length(r.Y), Length(r.Z), Speed(v.X), Speed(v.Y), Speed(v.Z)));
        }

        _pending.Clear();
    }
}
