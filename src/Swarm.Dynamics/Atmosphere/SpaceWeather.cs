namespace Swarm.Dynamics;

/// <summary>The solar and geomagnetic activity that drives the atmosphere.</summary>
internal sealed record SpaceWeather(double F107, double Average, double Ap)
{
    public static SpaceWeather Moderate { get; } = Fixed(150, 150, 15);

    public static SpaceWeather Fixed(double f107, double average, double ap) => new(f107, average, ap);

    public static SpaceWeather Parse(string name, string text) =>
        throw new InputException(name, 0, "space-weather files are not implemented yet");

    /// <summary>Why the data cannot serve this span, or null if they can.</summary>
    public string? Gap(Epoch from, Epoch to) => F107 > 0 ? null : "no data";
}
