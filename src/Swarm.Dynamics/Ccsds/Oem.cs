using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>An orbit ephemeris message: segments of one object's states. Covariances are skipped.</summary>
internal sealed partial class Oem : OrbitMessage
{
    private readonly List<OemSegment> _segments = [];

    public Oem(DataLine header, IEnumerable<DataLine> lines)
        : base(header.File)
    {
        var preamble = new KvnBlock(header);
        KvnBlock? metadata = null;
        DataLine? covariance = null;
        foreach (var line in lines)
        {
            if (covariance is not null)
                covariance = line.StartsWith("COVARIANCE_STOP") ? null : covariance;
            else if (metadata is not null)
                metadata = ReadMetadata(line, metadata);
            else if (line.StartsWith("META_START"))
                metadata = new(line);
            else if (line.StartsWith("COVARIANCE_START"))
                covariance = line;
            else if (_segments.Count == 0)
                preamble.Add(line, HeaderKeys());
            else
                _segments[^1].Add(line);
        }

        if ((metadata?.Start ?? covariance) is { } open)
            throw open.Refuse("this block is never closed; is the file cut short?");
        _segments.RemoveAll(segment => segment.IsEmpty);
        if (_segments.Count == 0)
            throw header.Refuse("the message holds no usable state");
    }

    public override Epoch Start => _segments.MinBy(segment => segment.First - _segments[0].First)!.First;

    public override bool IsEarthFixed => _segments.Exists(segment => segment.Frame.IsEarthFixed);

    // Where two segments meet at an impulse, the later one holds.
    protected override MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics)
    {
        if (_segments.FindLast(segment => segment.Distance(epoch) == 0) is { } covering)
            return covering.StateAt(epoch, forces);
        var nearest = _segments.MinBy(segment => segment.Distance(epoch))!;
        var scale = nearest.Frame.Scale;
        throw new InputException(File, 0, $"the ephemeris does not cover {epoch.ToString(scale)}; its nearest " +
            $"segment runs from {nearest.First.ToString(scale)} to {nearest.Last.ToString(scale)}");
    }

    /// <summary>The block while it stays open, and null once it has become a segment.</summary>
    private KvnBlock? ReadMetadata(DataLine line, KvnBlock metadata)
    {
        if (!line.StartsWith("META_STOP"))
        {
            metadata.Add(line, MetadataKeys());
            return metadata;
        }

        _segments.Add(new(metadata));
        return _segments[^1].Name.Equals(_segments[0].Name, StringComparison.OrdinalIgnoreCase)
            ? null
            : throw metadata.Refuse("OBJECT_NAME", "the message holds more than one object; give each its own file");
    }

    [GeneratedRegex($"^({MessageFrame.HeaderKeys})$")]
    private static partial Regex HeaderKeys();

    [GeneratedRegex($"^({MessageFrame.Keys}|(USEABLE_)?(START|STOP)_TIME|INTERPOLATION(_DEGREE)?)$")]
    private static partial Regex MetadataKeys();
}
