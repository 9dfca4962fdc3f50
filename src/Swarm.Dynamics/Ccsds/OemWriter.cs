using static Swarm.Dynamics.KvnWriter;

namespace Swarm.Dynamics;

/// <summary>Writes one spacecraft's trajectory as a CCSDS OEM while it is being computed.</summary>
/// <remarks>A segment must state its end before its states, so they are held back, but never more than a few.</remarks>
internal sealed class OemWriter
{
    /// <summary>The states that a segment needs, for readers that take one more than the degree.</summary>
    public const int LeastStates = 6;

    private const int SegmentLength = 1000;
    private const double SameInstant = 2e-9;

    // In seconds. In a shorter segment the rounding of its states would swamp their differences.
    private const double ShortestSegment = 1e-3;

    private readonly KvnWriter _writer;
    private readonly List<(double Time, InertialState State)> _pending = [];
    private bool _hasSegment, _followsImpulse;

    /// <param name="epoch">The instant from which times count.</param>
    public OemWriter(TextWriter output, string name, Epoch epoch, TimeScale scale = TimeScale.Utc)
    {
        _writer = new(output, name, epoch, scale);
        _writer.Header("CCSDS_OEM_VERS");
    }

    /// <summary>
    /// Adds a state, in order of time. At an impulse or a corner of thrust, give the states before and after it with
    /// the same time: a new segment then starts, so that no reader interpolates across it.
    /// </summary>
    public void Add(double t, InertialState state)
    {
        if (_pending is [.., var last])
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(t, last.Time);
            if (t - last.Time < SameInstant)
            {
                Finish();
                _followsImpulse |= !_hasSegment && state != last.State;
            }
        }

        _pending.Add((t, state));
        if (_pending.Count < SegmentLength + LeastStates - 1)
            return;
        Write(_pending[..SegmentLength]);
        _pending.RemoveRange(0, SegmentLength - 1);
    }

    /// <summary>Writes the states that are held back, unless they span no time. Call it after the last.</summary>
    public void Finish()
    {
        if (_pending is [var first, .., var last] && last.Time - first.Time >= ShortestSegment)
            Write(_pending);
        _pending.Clear();
    }

    private void Write(List<(double Time, InertialState State)> states)
    {
        _writer.Line();
        _writer.Line("META_START");
        _writer.Metadata();
        _writer.Pair("START_TIME", _writer.Date(states[0].Time));
        _writer.Pair("STOP_TIME", _writer.Date(states[^1].Time));
        _writer.Pair("INTERPOLATION", "HERMITE");
        _writer.Pair("INTERPOLATION_DEGREE", $"{LeastStates - 1}");
        _writer.Line("META_STOP");
        _writer.Line();
        if (_followsImpulse && !_hasSegment)
            _writer.Line($"COMMENT {Oem.OpeningImpulse}");
        _hasSegment = true;
        foreach (var (t, (r, v)) in states)
        {
            _writer.Line(string.Join(
                ' ', _writer.Date(t), Length(r.X), Length(r.Y), Length(r.Z), Speed(v.X), Speed(v.Y), Speed(v.Z)));
        }
    }
}
