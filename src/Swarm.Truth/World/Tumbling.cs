using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>A spacecraft's ballistics without attitude control, and when it had none.</summary>
/// <param name="Spans">Each holds from its start up to, but not at, its end.</param>
internal sealed record Tumbling(Ballistics Ballistics, IReadOnlyList<Interval> Spans)
{
    public bool HoldsAt(double time) => Spans.Any(span => span.From <= time && time < span.To);

    public Ballistics BallisticsAt(double time, Ballistics steady) => HoldsAt(time) ? Ballistics : steady;

    /// <summary>The first instant after this one at which a span starts or ends.</summary>
    public double NextChange(double after) => Spans.SelectMany(span => new[] { span.From, span.To })
        .Where(time => time > after).Append(double.PositiveInfinity).Min();
}
