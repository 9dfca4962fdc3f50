using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>Everything that the true world starts from.</summary>
internal sealed record TruthSetup
{
    public required Epoch Epoch { get; init; }

    public required ForceSettings Forces { get; init; }

    /// <summary>The reference's state at time 0.</summary>
    public required InertialState Reference { get; init; }

    /// <summary>Null for the one that suits <see cref="Reference"/>.</summary>
    public LatitudeOrigin? LatitudeOrigin { get; init; }

    /// <summary>The passive spacecraft whose trajectory is the reference. Null for a virtual reference.</summary>
    public string? Chief { get; init; }

    /// <summary>The bus with which a virtual reference feels drag and solar pressure.</summary>
    public Bus DefaultBus { get; init; } = new();

    public required IReadOnlyList<TruthSpacecraft> Spacecraft { get; init; }

    public long Seed { get; init; }

    /// <summary>When the world begins: zero or negative. Nothing burns before time 0.</summary>
    public double Start { get; init; }

    /// <summary>
    /// The candidate burn instants, in order. A thrust limit bounds the sum of the impulses in each interval, and
    /// the last instant belongs to the one before; with fewer than two it bounds only continuous burns.
    /// </summary>
    public IReadOnlyList<double> BurnTimes { get; init; } = [];

    /// <summary>The span whose thrust the impulses at this time share.</summary>
    public Interval IntervalAt(double time)
    {
        if (BurnTimes.Count < 2)
            return new(0, double.PositiveInfinity);
        var next = Math.Clamp(BurnTimes.Count(instant => instant <= time), 1, BurnTimes.Count - 1);
        return new(BurnTimes[next - 1], BurnTimes[next]);
    }
}

/// <param name="Initial">Its constants at time 0.</param>
internal sealed record TruthSpacecraft(string Name, Bus Bus, IntegrationConstants Initial)
{
    /// <summary>One sigma of each initial constant.</summary>
    public IntegrationConstants InitialError { get; init; }

    /// <summary>The spacecraft as it really is: with its initial and ballistic errors drawn.</summary>
    public TruthSpacecraft Drawn(long seed)
    {
        var random = new RandomStream(seed, Name, "initial");
        var error = IntegrationConstants.From([.. InitialError.ToArray().Select(sigma => sigma * random.Normal())]);
        var factor = Math.Max(0, 1 + Bus.BallisticError * new RandomStream(seed, Name, "area").Normal());
        var bus = Bus with { Area = factor * Bus.Area, TumblingArea = factor * Bus.TumblingArea };
        return new(Name, bus, Initial + error);
    }
}
