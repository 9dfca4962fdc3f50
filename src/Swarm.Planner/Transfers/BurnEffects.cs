using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What a burn at each open instant does, per m/s, for all vehicles of one thrust mode.</summary>
internal sealed class BurnEffects
{
    private readonly LinearModel _linear;
    private readonly ReferenceTrack _track;
    private readonly Matrix6x3[] _whole;

    public BurnEffects(PlanningModel model, ThrustMode mode)
    {
        (_linear, _track) = (model.Linear, model.Track);
        var times = model.Problem.BurnTimes;
        Samples = [.. times.Select(_track.IndexOf)];
        Ends = mode == ThrustMode.Impulsive || times.Count == 0 ? Samples : [.. Samples[1..], _track.End];
        Durations = [.. times.Select((time, k) =>
            Ends[k] == Samples[k] ? 0 : (k + 1 < times.Count ? times[k + 1] : model.Problem.End) - time)];
        _whole = [.. Samples.Select((sample, k) => Ends[k] == sample ? _linear.Impulse(sample) : Before(k, Ends[k]))];
        var toEnd = _linear.ToConstants(_track.End);
        ControlMatrices = new(Array.ConvertAll(_whole, effect => toEnd * effect));
    }

    /// <summary>The sample at which each burn starts.</summary>
    public int[] Samples { get; }

    /// <summary>The sample at which each burn ends.</summary>
    public int[] Ends { get; }

    public double[] Durations { get; }

    public ControlMatrices ControlMatrices { get; }

    /// <summary>On the constants at the transfer's end.</summary>
    public Matrix6x3[] Terminal => ControlMatrices.Terminal;

    /// <summary>On z.</summary>
    public ref readonly Matrix6x3 Whole(int instant) => ref _whole[instant];

    /// <summary>On z, if control is lost in this interval.</summary>
    /// <param name="elapsed">The share of the interval that has passed when the effect is wanted.</param>
    /// <param name="cut">The share of the interval's thrust that is given.</param>
    public Matrix6x3 Until(int instant, int interval, double elapsed, double cut)
    {
        if (interval < Samples[instant])
            return default;
        if (interval >= Ends[instant])
            return _whole[instant];
        var late = elapsed * elapsed / 2;
        var part = (elapsed - late) * _linear.Impulse(interval) + late * _linear.Impulse(interval + 1);
        return Before(instant, interval) + cut * _track.Duration(interval) / Durations[instant] * part;
    }

    private Matrix6x3 Before(int instant, int sample)
    {
        Matrix6x3 sum = default;
        for (var s = Samples[instant]; s < sample; s++)
            sum += 1 / Durations[instant] * _linear.Thrust(s);
        return sum;
    }
}
