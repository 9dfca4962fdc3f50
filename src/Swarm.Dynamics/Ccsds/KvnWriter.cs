using System.Globalization;

namespace Swarm.Dynamics;

/// <summary>Writes the lines that OPM and OEM share, for one spacecraft in GCRF.</summary>
/// <param name="epoch">The instant from which times count.</param>
internal sealed class KvnWriter(TextWriter output, string name, Epoch epoch, TimeScale scale)
{
    public const string Originator = "SwarmRuntime";

    private const int MaxNameLength = 200;

    // The standard allows printable ASCII only, so no name can break a line.
    private readonly string _name =
        string.Concat(name.Trim().Take(MaxNameLength).Select(c => c is >= ' ' and <= '~' ? c : '_'));

    /// <summary>Kilometres, to the micrometre.</summary>
    public static string Length(double metres) => (metres / 1000 + 0).ToString("F9", CultureInfo.InvariantCulture);

    /// <summary>Kilometres a second, to the nanometre a second.</summary>
    public static string Speed(double speed) => (speed / 1000 + 0).ToString("F12", CultureInfo.InvariantCulture);

    public string Date(double t) => (epoch + t).ToIso(scale, leastDecimals: 9);

    /// <summary>The creation date is the epoch, so that equal runs give equal files.</summary>
    public void Header(string versionKey)
    {
        Pair(versionKey, "2.0");
        Pair("CREATION_DATE", epoch.ToIso(TimeScale.Utc));
        Pair("ORIGINATOR", Originator);
    }

    public void Metadata()
    {
        Pair("OBJECT_NAME", _name);
        Pair("OBJECT_ID", _name);
        Pair("CENTER_NAME", "EARTH");
        Pair("REF_FRAME", "GCRF");
        Pair("TIME_SYSTEM", scale.Name());
    }

    public void Pair(string key, string value) => Line($"{key,-20} = {value}");

    public void Line(string text = "")
    {
        output.Write(text);
        output.Write('\n');
    }
}
