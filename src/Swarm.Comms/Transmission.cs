namespace Swarm.Comms;

/// <summary>Why a message never arrived.</summary>
internal enum LossCause
{
    /// <summary>It did arrive.</summary>
    None,

    /// <summary>Noise on the channel, alone or in a burst.</summary>
    Channel,

    /// <summary>Too many messages were already waiting for the bandwidth.</summary>
    QueueFull,

    OutOfRange,

    /// <summary>The Earth or its atmosphere lay between the two ends.</summary>
    Occulted,
}

/// <summary>The fate of one message. Times are seconds from the epoch.</summary>
/// <param name="Arrival">When it arrives. Null if it is lost.</param>
/// <param name="Duplicate">When a second copy arrives, never before the first. Null if there is none.</param>
internal readonly record struct Transmission(double? Arrival, double? Duplicate, LossCause Cause)
{
    public bool IsLost => Arrival is null;

    public static Transmission Lost(LossCause cause) => new(null, null, cause);
}
