using static Swarm.Dynamics.KvnWriter;

namespace Swarm.Dynamics;

/// <summary>Writes one spacecraft's trajectory as a CCSDS OEM while it is being computed.</summary>
/// <remarks>A segment must state its end before its states, so they are held back, but never more than a few.</remarks>
internal sealed class OemWriter
{
    private const int SegmentLength = 1000;
    private const double SameInstant = 2e-9;

    private readonly KvnWriter writer;
    private readonly List<(double Time, InertialState State)> pending = [];

    /// <param name="epoch">The instant from which times count.</param>
    public OemWriter(TextWriter output, string name, Epoch epoch, TimeScale scale = TimeScale.Utc)
    {
        writer = new(output, name, epoch, scale);
        writer.Header("CCSDS_OEM_VERS");
    }

    /// <summary>
    /// Adds a state, in order of time. Give the states just before and just after an impulse with the same time: a new
    /// segment then starts, so that no reader interpolates across it.
    /// </summary>
    public void Add(double t, InertialState state)
    {
        if (pending is [.., var last])
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(t, last.Time);
            var isRepeat = t - last.Time < SameInstant;
            if (isRepeat && state == last.State)
                return;
            if (isRepeat || pending.Count == SegmentLength)
                Finish();
            if (!isRepeat && pending.Count == 0)
                pending.Add(last);
        }

        pending.Add((t, state));
    }

    /// <summary>Writes the states that are held back. Call it after the last.</summary>
    public void Finish()
    {
        if (pending.Count == 0)
            return;
        writer.Line();
        writer.Line("META_START");
        writer.Metadata();
        writer.Pair("START_TIME", writer.Date(pending[0].Time));
        writer.Pair("STOP_TIME", writer.Date(pending[^1].Time));
        if (pending.Count > 1)
        {
            writer.Pair("INTERPOLATION", "HERMITE");
            writer.Pair("INTERPOLATION_DEGREE", $"{Math.Min(5, pending.Count - 1)}");
        }

        writer.Line("META_STOP");
        writer.Line();
        foreach (var (t, (r, v)) in pending)
        {
            writer.Line(string.Join(
                ' ', writer.Date(t), Length(r.X), Length(r.Y), Length(r.Z), Speed(v.X), Speed(v.Y), Speed(v.Z)));
        }

        pending.Clear();
    }
}
