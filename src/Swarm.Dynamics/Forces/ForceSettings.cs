namespace Swarm.Dynamics;

/// <summary>Which forces act, and the data behind them. A new instance is two-body motion.</summary>
internal sealed record ForceSettings
{
    public static ForceSettings TwoBody { get; } = new();

    /// <summary>The Earth's oblateness alone, about its true pole.</summary>
    public static ForceSettings J2 { get; } = new() { Degree = 2 };

    /// <summary>Every force, with the whole built-in gravity field and without eclipses.</summary>
    public static ForceSettings Full { get; } =
        new() { Degree = 36, Order = 36, Drag = true, SolarPressure = true, ThirdBody = true };

    public GravityField Gravity { get; init; } = GravityField.Egm96;

    /// <summary>Below 2, the Earth is a point mass.</summary>
    public int Degree { get; init; }

    /// <summary>An order above the degree counts as the degree.</summary>
    public int Order { get; init; }

    public bool Drag { get; init; }

    /// <summary>What is known of the air's error. Only the truth draws it.</summary>
    public DensityError DensityError { get; init; } = DensityError.None;

    public bool SolarPressure { get; init; }

    /// <summary>Whether the Earth's shadow cuts off solar pressure.</summary>
    public bool Eclipses { get; init; }

    /// <summary>The pull of the Sun and the Moon.</summary>
    public bool ThirdBody { get; init; }

    public SpaceWeather SpaceWeather { get; init; } = SpaceWeather.Moderate;

    public EarthOrientation EarthOrientation { get; init; } = EarthOrientation.None;
}
