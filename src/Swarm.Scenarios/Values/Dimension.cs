namespace Swarm.Scenarios;

/// <summary>A unit, worth <paramref name="Factor"/> · 10^<paramref name="Power"/> of its SI unit.</summary>
/// <param name="Spellings">Separated by spaces, the usual one first.</param>
/// <param name="Power">Kept apart from the factor so that 0.5 km and 500 m give the same bits.</param>
/// <param name="Orbits">The power of the reference's period that it also holds.</param>
internal sealed record Unit(string Spellings, int Power = 0, double Factor = 1, int Orbits = 0)
{
    public IReadOnlyList<string> Names { get; } = Spellings.Split(' ');
}

/// <summary>A kind of quantity, and the units in which users may write it.</summary>
/// <param name="Name">With its article, as messages use it.</param>
/// <param name="Symbol">The SI unit.</param>
internal sealed record Dimension(string Name, string Symbol, params Unit[] Units)
{
    private const double Degree = Math.PI / 180;

    public static Dimension Number { get; } = new("a plain number", "");

    public static Dimension Fraction { get; } = new("a fraction", "", new Unit("% percent", -2));

    public static Dimension Length { get; } = new(
        "a length", "m",
        new("m meter meters metre metres"),
        new("km kilometer kilometers kilometre kilometres", 3),
        new("cm", -2),
        new("mm", -3),
        new("um", -6));

    public static Dimension Duration { get; } = new(
        "a duration", "s",
        new("s sec secs second seconds"),
        new("ms millis millisecond milliseconds", -3),
        new("us microsecond microseconds", -6),
        new("min mins minute minutes", Factor: 60),
        new("h hr hrs hour hours", Factor: 3600),
        new("d day days", Factor: 86400),
        new("orbits orbit rev revs", Orbits: 1));

    public static Dimension Angle { get; } = new(
        "an angle", "rad",
        new("deg ° degree degrees", Factor: Degree),
        new("rad radian radians"),
        new("mrad", -3),
        new("urad", -6),
        new("arcmin ' ′", Factor: Degree / 60),
        new("arcsec ″ ′′", Factor: Degree / 3600));

    public static Dimension Mass { get; } = new(
        "a mass", "kg", new("kg kilogram kilograms"), new("g gram grams", -3), new("t tonne tonnes", 3));

    public static Dimension Area { get; } = new("an area", "m2", new("m2"), new("cm2", -4), new("mm2", -6));

    public static Dimension Speed { get; } = new(
        "a speed", "m/s",
        new("m/s m/sec"),
        new("km/s km/sec", 3),
        new("cm/s", -2),
        new("mm/s", -3),
        new("um/s", -6));

    public static Dimension Force { get; } = new(
        "a force", "N", new("N newton newtons"), new("kN", 3), new("mN", -3), new("uN", -6));

    public static Dimension Impulse { get; } = new("an impulse", "Ns", new("Ns"), new("mNs", -3), new("uNs", -6));

    public static Dimension DataRate { get; } = new(
        "a data rate", "bit/s",
        new("bit/s bits/s b/s bps"),
        new("kbit/s kb/s kbps", 3),
        new("Mbit/s Mb/s Mbps", 6),
        new("Gbit/s Gb/s Gbps", 9),
        new("B/s byte/s bytes/s", Factor: 8),
        new("kB/s", 3, 8),
        new("MB/s", 6, 8));

    public static Dimension Rate { get; } = new(
        "a rate", "/s",
        new("/orbit /orbits /rev", Orbits: -1),
        new("/s /second Hz"),
        new("/min /minute", Factor: 1.0 / 60),
        new("/h /hour", Factor: 1.0 / 3600),
        new("/d /day", Factor: 1.0 / 86400));

    public static Dimension SolarFlux { get; } = new("a solar flux", "", new Unit("sfu"));

    public static IReadOnlyList<Dimension> All { get; } =
        [Fraction, Length, Duration, Angle, Mass, Area, Speed, Force, Impulse, DataRate, Rate, SolarFlux];

    public bool NeedsUnit => Symbol.Length > 0;
}
