using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads an orbit mean-elements message, which must be for SGP4.</summary>
internal static partial class Omm
{
    public static ElementSets Parse(DataLine header, IEnumerable<DataLine> lines)
    {
        var values = new KvnBlock(header);
        foreach (var line in lines.Where(line => !line.StartsWith("META_")))
            values.Add(line, Keys());
        var theory = values.Text("MEAN_ELEMENT_THEORY");
        if (theory.ToUpperInvariant() is not ("SGP4" or "SGP/SGP4" or "SDP4" or "TLE"))
        {
            throw values.Refuse(
                "MEAN_ELEMENT_THEORY", $"{DataLine.Quote(theory)} is not supported; only SGP4's elements can be read");
        }

        if (values.Optional("EPHEMERIS_TYPE") == "4")
            throw values.Refuse("EPHEMERIS_TYPE", "these elements are for SGP4-XP, which is not supported");
        if (!values.Text("REF_FRAME").Equals("TEME", StringComparison.OrdinalIgnoreCase))
            throw values.Refuse("REF_FRAME", "elements for SGP4 must be in TEME");
        var epoch = values.Date("EPOCH", new MessageFrame(values).Scale);
        var set = ElementSet.Of(header, epoch, (key, least, most) => values.Number(key, Unit(key), least, most));
        return new(ObjectLabel.Of(values), [set]);
    }

    private static string Unit(string key) => key switch
    {
        "MEAN_MOTION" => "rev/day",
        "BSTAR" => "1/ER",
        "ECCENTRICITY" => "n/a",
        _ => "deg",
    };

    [GeneratedRegex($"^({Opm.SharedKeys}|MEAN_ELEMENT_THEORY|MEAN_MOTION(_DD?OT)?|EPHEMERIS_TYPE|" +
        "CLASSIFICATION_TYPE|NORAD_CAT_ID|ELEMENT_SET_NO|REV_AT_EPOCH|BSTAR|BTERM|AGOM)$")]
    private static partial Regex Keys();
}
