using Swarm.Dynamics;

namespace Swarm.Comms;

/// <summary>One directed link: a transmitter with a queue, then the path, then a lossy channel.</summary>
internal sealed class Link(LinkSettings settings, RandomStream random)
{
    private readonly LossChain _channel = new(settings.Loss, settings.BurstLength);

    /// <summary>When each message that the transmitter still holds will have left it.</summary>
    private readonly Queue<double> _departures = new();

    private double _busyUntil = double.NegativeInfinity;

    public Transmission Send(double time, int bytes, LineOfSight sight)
    {
        // Every message takes the same four draws, so that a sweep of one setting leaves the others' luck alone.
        var garbled = _channel.Loses(random.Uniform());
        var duplicated = random.Uniform() < settings.Duplication;
        var (jitter, secondJitter) = (settings.Jitter * random.Uniform(), settings.Jitter * random.Uniform());

        if (Depart(time, bytes) is not { } departure)
            return Transmission.Lost(LossCause.QueueFull);
        if (sight.Length > settings.Range)
            return Transmission.Lost(LossCause.OutOfRange);
        if (settings.Occultation && sight.LeastHeight < settings.AtmosphereMask)
            return Transmission.Lost(LossCause.Occulted);
        if (garbled)
            return Transmission.Lost(LossCause.Channel);

        var earliest = departure + settings.Delay + sight.LightTime;
        return duplicated
            ? new(earliest + Math.Min(jitter, secondJitter), earliest + Math.Max(jitter, secondJitter), LossCause.None)
            : new(earliest + jitter, null, LossCause.None);
    }

    /// <summary>When the message's last bit leaves, or null if the queue has no room for it.</summary>
    private double? Depart(double time, int bytes)
    {
        if (double.IsPositiveInfinity(settings.Bandwidth))
            return time;
        while (_departures.TryPeek(out var first) && first <= time)
            _departures.Dequeue();

        // The message at the head is being sent, and does not count as waiting.
        if (_departures.Count > settings.Queue)
            return null;
        _busyUntil = Math.Max(time, _busyUntil) + 8.0 * bytes / settings.Bandwidth;
        _departures.Enqueue(_busyUntil);
        return _busyUntil;
    }
}
