using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// The drifts that a spacecraft can reach from its present estimate, as <see cref="DeviationModel"/> names them: zero
/// is the plan.
/// </summary>
internal sealed class Deviations
{
    /// <summary>Metres of straying that are rounding, and do not count.</summary>
    public const double Resolution = 1e-6;

    private readonly TrackingContext _context;
    private readonly DeviationModel _model;
    private readonly int[] _knots;
    private readonly Matrix6x3[] _effects;
    private readonly int _end;
    private readonly double _drag;

    public Deviations(TrackingContext context)
    {
        _context = context;
        _model = context.Setup.ModelFor(context.BurnTimes, context.Solution.Reference);
        _end = _model.KnotAt(context.End);
        _knots = [.. context.BurnTimes.Select(_model.KnotAt), _end];
        _effects = [.. context.PlannedBurns.Select((burn, i) =>
            _model.Effect(_knots[i], _knots[burn.Duration > 0 ? i + 1 : i]))];
        _drag = context.Solution.Estimate.DifferentialDrag - context.Plan.DifferentialDrag;
        Now = _model.Drift(_knots[0], context.Constants - context.PlannedConstants[0], _drag);
    }

    /// <summary>The drift that it is on.</summary>
    public IntegrationConstants Now { get; }

    /// <summary>What each m/s of a burn at an instant adds to the drift.</summary>
    public Matrix6x3 Effect(int instant) => _effects[instant];

    /// <summary>What it adds to the constants at the end.</summary>
    public Matrix6x3 EffectAtEnd(int instant) => _model.Transition(_end) * _effects[instant];

    /// <summary>The radians of orbit from an instant to the end.</summary>
    public double AngleLeft(int instant) => _model.Angle(_end) - _model.Angle(_knots[instant]);

    /// <summary>The drift after an instant at which this burn is flown in place of the plan's.</summary>
    public IntegrationConstants After(int instant, in IntegrationConstants before, Vec3 burn) =>
        before + _effects[instant] * (burn - _context.PlannedBurns[instant].Rtn);

    /// <summary>How far the drift that begins at an instant strays, up to the end of the horizon.</summary>
    public Stray Stray(int instant, in IntegrationConstants drift) => _model.Farthest(_knots[instant], drift, _drag);

    /// <summary>The constants at the end, given a burn for every open instant.</summary>
    public IntegrationConstants Final(ReadOnlySpan<Vec3> burns)
    {
        var drift = Now;
        for (var i = 0; i < burns.Length; i++)
            drift = After(i, drift, burns[i]);
        return _context.Plan.Final + _model.Deviation(_end, drift, _drag);
    }
}
