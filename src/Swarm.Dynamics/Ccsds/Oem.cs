using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>An orbit ephemeris message: segments of one object's states. Covariances are skipped.</summary>
internal sealed partial class Oem(string file, IReadOnlyList<OemSegment> segments) : OrbitMessage(file)
{
    /// <summary>A comment that marks an ephemeris which begins just after an impulse.</summary>
    public const string OpeningImpulse = "The first state is the one after an impulse at the same instant.";

    // Metres per second. Less than this between two segments is rounding, or a corner of finite thrust.
    private const double LeastImpulse = 1e-5;

    public IReadOnlyList<OemSegment> Segments => segments;

    public override ObjectLabel Label => segments[0].Label;

    public override Epoch Start => segments.MinBy(segment => segment.First - segments[0].First)!.First;

    public override bool IsEarthFixed => segments.Any(segment => segment.Frame.IsEarthFixed);

    /// <summary>One ephemeris for each object of a message.</summary>
    public static IEnumerable<Oem> Parse(DataLine header, IEnumerable<DataLine> lines)
    {
        List<OemSegment> segments = [];
        var preamble = new KvnBlock(header);
        KvnBlock? metadata = null;
        DataLine? covariance = null;
        foreach (var line in lines)
        {
            if (line.StartsWith("COMMENT"))
            {
                if (segments.Count > 0 && line.Text.EndsWith(OpeningImpulse, StringComparison.OrdinalIgnoreCase))
                    segments[^1].FollowsImpulse = true;
                continue;
            }

            if (covariance is not null)
                covariance = line.StartsWith("COVARIANCE_STOP") ? null : covariance;
            else if (metadata is not null)
                metadata = ReadMetadata(line, metadata, segments);
            else if (line.StartsWith("META_START"))
                metadata = new(line);
            else if (line.StartsWith("COVARIANCE_START"))
                covariance = line;
            else if (segments.Count == 0)
                preamble.Add(line, HeaderKeys());
            else
                segments[^1].Add(line);
        }

        if ((metadata?.Start ?? covariance) is { } open)
            throw open.Refuse("this block is never closed; is the file cut short?");
        segments.RemoveAll(segment => segment.IsEmpty);
        return segments.Count > 0
            ? segments.GroupBy(segment => segment.Label.Key).Select(own => new Oem(header.File, [.. own]))
            : throw header.Refuse("the message holds no usable state");
    }

    public override string? Departure(
        Epoch epoch, double seconds, ForceSettings forces, Ballistics ballistics, double noticeable)
    {
        var (propagator, coast) = (new Propagator(new(epoch, forces)), StateAt(epoch, forces, ballistics).State);
        double time = 0, furthest = 0, noticed = double.NaN;
        var later = segments.SelectMany(segment => segment.StatesWithin(epoch, seconds, forces.EarthOrientation));
        try
        {
            foreach (var (next, state) in later.OrderBy(sample => sample.Time))
            {
                (coast, time) = (propagator.Advance(coast, ballistics, time, next), next);
                furthest = Math.Max(furthest, (state.Position - coast.Position).Norm);
                noticed = furthest > noticeable && double.IsNaN(noticed) ? time : noticed;
            }
        }
        catch (ReentryException)
        {
            return "a coast from its state falls into the atmosphere before the ephemeris ends";
        }

        return double.IsNaN(noticed) ? null : FormattableString.Invariant(
            $"only the state at the epoch is flown, and from {noticed:F0} s the ephemeris leaves that coast, by up to ")
            + FormattableString.Invariant($"{furthest:F1} m: it holds a manoeuvre, or was made with other forces");
    }

    // Where two segments meet at an impulse, the later one holds.
    protected override MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics)
    {
        if (segments.Where(segment => segment.Distance(epoch) == 0).ToList() is [.., var last] covering)
        {
            var found = last.StateAt(epoch, forces);
            var jump = covering is [var first, _, ..] && first.Last - epoch < 1e-6
                ? (found.State.Velocity - first.StateAt(epoch, forces).State.Velocity).Norm
                : 0;
            return jump > LeastImpulse || (last.FollowsImpulse && epoch - last.First < 1e-6)
                ? found with { Caveat = "the state is the one after an impulse at the epoch; do not give that again" }
                : found;
        }

        var nearest = segments.MinBy(segment => segment.Distance(epoch))!;
        var scale = nearest.Frame.Scale;
        throw new InputException(File, 0, $"the ephemeris does not cover {epoch.ToString(scale)}; its nearest " +
            $"segment runs from {nearest.First.ToString(scale)} to {nearest.Last.ToString(scale)}");
    }

    /// <summary>The block while it stays open, and null once it has become a segment.</summary>
    private static KvnBlock? ReadMetadata(DataLine line, KvnBlock metadata, List<OemSegment> segments)
    {
        if (line.StartsWith("META_STOP"))
        {
            segments.Add(new(metadata));
            return null;
        }

        metadata.Add(line, MetadataKeys());
        return metadata;
    }

    [GeneratedRegex($"^({MessageFrame.HeaderKeys})$")]
    private static partial Regex HeaderKeys();

    [GeneratedRegex($"^({MessageFrame.Keys}|(USEABLE_)?(START|STOP)_TIME|INTERPOLATION(_DEGREE)?)$")]
    private static partial Regex MetadataKeys();
}
