namespace Swarm.Truth;

/// <summary>
/// One free drift, or the family of those that begin at any moment of one step of a continuous burn. It holds its
/// shape over the present step, and the closest that any other has come so far.
/// </summary>
/// <param name="burns">How many burns had begun.</param>
/// <param name="failures">When the drift begins: one instant, or for a family its step.</param>
/// <param name="flown">When the spacecraft was on it.</param>
/// <param name="versions">The plan versions under which it was flown.</param>
/// <param name="slots">The ensemble's states that give its curve, or a family's four control curves.</param>
internal sealed class Arc(string spacecraft, int burns, Interval failures, Interval flown, long[] versions, int[] slots)
{
    private readonly Interval _flown = flown;
    private readonly long[] _versions = versions;

    public int[] Slots { get; } = slots;

    /// <inheritdoc cref="DriftArc.Tumbles"/>
    public bool Tumbles { get; init; }

    public Cubic[] Curves { get; } = new Cubic[slots.Length];

    public Tube Tube;

    public ArcApproach? Closest { get; set; }

    public double Separation => Closest?.Separation ?? double.PositiveInfinity;

    /// <summary>The least separation from a concurrent arc, unless another pair is known to have less.</summary>
    public double ConcurrentSeparation { get; set; } = double.PositiveInfinity;

    /// <summary>Whether they were flown at the same time, which rests on no agent's word.</summary>
    public bool IsConcurrentWith(Arc other) => _flown.Meets(other._flown);

    /// <summary>Arcs pair if they were flown at the same time, or under the same plan version.</summary>
    public bool PairsWith(Arc other) => IsConcurrentWith(other) || _versions.AsSpan().ContainsAny(other._versions);

    /// <summary>The member at this share of a family, as seen at this time.</summary>
    /// <remarks>Within its own step, a family spans only the failures up to that time.</remarks>
    public DriftArc Member(double share, double time) =>
        new(spacecraft, burns, (failures with { To = Math.Clamp(time, failures.From, failures.To) }).At(share))
        {
            Tumbles = Tumbles,
        };
}
