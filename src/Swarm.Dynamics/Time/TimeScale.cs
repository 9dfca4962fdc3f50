namespace Swarm.Dynamics;

/// <summary>A way of labelling instants with dates.</summary>
internal enum TimeScale
{
    /// <summary>Coordinated Universal Time, which has leap seconds.</summary>
    Utc,

    /// <summary>International Atomic Time.</summary>
    Tai,

    /// <summary>GPS time: TAI − 19 s.</summary>
    Gps,

    /// <summary>Terrestrial Time: TAI + 32.184 s.</summary>
    Tt,
}

internal static class TimeScales
{
    /// <summary>The scale's usual abbreviation.</summary>
    public static string Name(this TimeScale scale) => scale.ToString().ToUpperInvariant();

    /// <summary>The scale with this abbreviation, in any letter case.</summary>
    public static TimeScale? Find(string name) => name.ToUpperInvariant() switch
    {
        "UTC" => TimeScale.Utc,
        "TAI" => TimeScale.Tai,
        "GPS" => TimeScale.Gps,
        "TT" => TimeScale.Tt,
        _ => null,
    };
}
