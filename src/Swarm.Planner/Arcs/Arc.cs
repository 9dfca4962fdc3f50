using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The free drift of one vehicle after it loses control, at the samples of a <see cref="ReferenceTrack"/>. An arc
/// that begins with thrust stands for every cut of that thrust: all drifts between <see cref="Uncut"/> and itself.
/// </summary>
internal sealed class Arc(int vehicle, int origin, int samples)
{
    public int Vehicle { get; } = vehicle;

    /// <summary>The sample at which it leaves the arc before it.</summary>
    public int Origin { get; } = origin;

    /// <summary>The sample at which its last thrust ends.</summary>
    public int Release { get; set; } = origin;

    /// <summary>Its intervals that count are those from this one up to, but without, <see cref="Until"/>.</summary>
    public int From { get; set; }

    public int Until { get; set; } = samples - 1;

    /// <summary>The sample at which the next arc leaves it.</summary>
    public int Succeeded { get; set; } = samples - 1;

    public int BurnsMade { get; set; }

    /// <summary>Whether it exists whatever is decided now.</summary>
    public bool IsFixed { get; set; }

    /// <summary>The arc that results if this one's thrust is cut at its very start. Null without thrust.</summary>
    public Arc? Uncut { get; init; }

    /// <summary>By sample, from the origin on, in the safety plane's coordinates.</summary>
    public RelativeState[] States { get; } = new RelativeState[samples];

    /// <summary>Null where nothing is uncertain.</summary>
    public ArcErrors? Errors { get; set; }

    /// <summary>ν, or zero if the vehicle tracks no plan. It is part of the slack.</summary>
    public double TrackingMargin { get; set; }

    /// <summary>By sample, what perturbations add to the Keplerian drift. Null unless they are bounded.</summary>
    public Vec3[]? Perturbations { get; set; }

    /// <summary>By interval, where tumbling can move it, in its own axes. Null without a tumbling area.</summary>
    public AreaSweep[]? Tumble { get; set; }

    /// <summary>By interval, the part of β that is the same in all directions.</summary>
    public double[] Slack { get; } = new double[samples];

    public Tube Tube { get; set; } = null!;

    /// <summary>When control is lost, if that share of the thrust is given first.</summary>
    public double FailureTime(ReferenceTrack track, double share = 1) =>
        Uncut is null || Release == Origin ? track.Time(Release) : track.Time(Origin, share);
}

/// <summary>All arcs of one vehicle, in the order in which they begin.</summary>
/// <param name="Envelope">Holds the tubes of them all.</param>
/// <param name="IsSteered">Whether it tracks a plan, and so may stray from its arcs.</param>
internal sealed record ArcFan(Arc[] Arcs, Tube Envelope, bool IsSteered)
{
    public ArcFan(Arc[] arcs, bool isSteered)
        : this(arcs, Tube.Around([.. arcs.Select(arc => arc.Tube)]), isSteered)
    {
    }
}
