namespace Swarm.Dynamics;

/// <summary>SGP4's mean elements, in radians and radians per minute. They mean nothing outside that theory.</summary>
internal readonly record struct MeanElements(
    double MeanMotion, double Eccentricity, double Inclination, double Node, double Perigee, double Anomaly)
{
    public MeanElements Plus(double scale, in MeanElements change) => new(
        MeanMotion + scale * change.MeanMotion,
        Eccentricity + scale * change.Eccentricity,
        Inclination + scale * change.Inclination,
        Node + scale * change.Node,
        Perigee + scale * change.Perigee,
        Anomaly + scale * change.Anomaly);
}

/// <summary>One element set of a TLE file or an OMM.</summary>
/// <param name="Elements">With the mean motion in Kozai's sense, as it is published.</param>
/// <param name="DragTerm">B*, per Earth radius.</param>
internal sealed record ElementSet(DataLine Line, Epoch Epoch, MeanElements Elements, double DragTerm)
{
    /// <summary>From the published units: revolutions a day, and degrees.</summary>
    /// <param name="read">Gives the value of an OMM keyword, which must lie between two bounds.</param>
    public static ElementSet Of(DataLine line, Epoch epoch, Func<string, double, double, double> read)
    {
        double Angle(string key, double least, double most) => double.DegreesToRadians(read(key, least, most));
        MeanElements elements = new(
            read("MEAN_MOTION", 1e-4, 18) * Math.Tau / 1440,
            read("ECCENTRICITY", 0, 0.9999999),
            Angle("INCLINATION", 0, 180),
            Angle("RA_OF_ASC_NODE", -360, 360),
            Angle("ARG_OF_PERICENTER", -360, 360),
            Angle("MEAN_ANOMALY", -360, 360));
        return new(line, epoch, elements, read("BSTAR", -100, 100));
    }
}
