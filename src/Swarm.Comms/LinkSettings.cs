namespace Swarm.Comms;

/// <summary>One directed link, in SI units. The defaults describe a perfect one.</summary>
internal sealed record LinkSettings
{
    /// <summary>The fixed delay, to which light time is added.</summary>
    public double Delay { get; init; }

    /// <summary>Each message waits a further time, uniform between zero and this.</summary>
    public double Jitter { get; init; }

    /// <summary>The long-run fraction of messages lost.</summary>
    public double Loss { get; init; }

    /// <summary>The mean number of messages lost in a row. Null for independent losses.</summary>
    public double? BurstLength { get; init; }

    /// <summary>The chance that a message arrives twice.</summary>
    public double Duplication { get; init; }

    /// <summary>Bits per second.</summary>
    public double Bandwidth { get; init; } = double.PositiveInfinity;

    /// <summary>How many messages may wait for the bandwidth before further ones are dropped.</summary>
    public int Queue { get; init; } = 64;

    public double Range { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the Earth and its atmosphere block the link.</summary>
    public bool Occultation { get; init; }

    /// <summary>The height above the surface up to which the atmosphere blocks it.</summary>
    public double AtmosphereMask { get; init; } = 100e3;
}

/// <summary>Every link of a swarm: the default, and the directed pairs that differ from it.</summary>
internal sealed record NetworkSettings(
    LinkSettings Default, IReadOnlyDictionary<(string From, string To), LinkSettings> Overrides)
{
    /// <summary>The name of the node that is no spacecraft.</summary>
    public const string Ground = "ground";

    public LinkSettings Between(string from, string to) => Overrides.GetValueOrDefault((from, to), Default);
}
