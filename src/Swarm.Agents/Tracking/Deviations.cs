using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// The drifts that a spacecraft can reach from its present estimate, as <see cref="DeviationModel"/> names them: zero
/// is the plan. Instants count from now.
/// </summary>
internal sealed class Deviations
{
    /// <summary>Metres of straying that are rounding, and do not count.</summary>
    private const double Resolution = 1e-6;

    private readonly TrackingContext _context;
    private readonly DeviationModel _model;
    private readonly int _passed;
    private readonly double _drag;

    /// <summary>The execution error at q sigma, as a fraction of a burn.</summary>
    private readonly double _executionError;

    public Deviations(TrackingContext context)
    {
        _context = context;
        _model = context.Setup.ModelFor(context.BurnTimes, context.Solution.Reference);
        _passed = _model.Passed(context.BurnTimes)!.Value;
        _drag = context.Solution.Estimate.DifferentialDrag - context.Plan.DifferentialDrag;
        var thruster = context.Setup.Bus.Thruster;
        _executionError = context.Setup.Safety.Sigma * double.Hypot(thruster.MagnitudeError, thruster.DirectionError);
        Now = _model.Drift(_passed, context.Constants - context.PlannedConstants[0], _drag);
    }

    /// <summary>The drift that it is on.</summary>
    public IntegrationConstants Now { get; }

    /// <summary>What each m/s of a burn at an instant adds to the drift.</summary>
    public ref readonly Matrix6x3 Effect(int instant) => ref _model.Effects.Whole(_passed + instant);

    /// <summary>What it adds to the constants at the end.</summary>
    public Matrix6x3 EffectAtEnd(int instant) => _model.Effects.Terminal[_passed + instant];

    /// <summary>What flying this burn in place of the plan's adds to the drift.</summary>
    public IntegrationConstants Change(int instant, Vec3 burn) =>
        Effect(instant) * (burn - _context.PlannedBurns[instant].Rtn);

    /// <summary>How far the drift that begins at an instant strays, up to the end of the horizon.</summary>
    public Stray Stray(int instant, in IntegrationConstants drift) => _model.Farthest(_passed + instant, drift, _drag);

    /// <summary>
    /// How much farther it may stray by the execution error that β does not hold: that of the burn's difference from
    /// the planned one. The gradient is to <see cref="Change"/>.
    /// </summary>
    public Stray AddedError(int instant, Vec3 burn)
    {
        if (_executionError == 0 || burn == Vec3.Zero)
            return default;
        var (distance, gradient) = _model.Farthest(_passed + instant, Change(instant, burn), drag: 0);
        return new(_executionError * distance, _executionError * gradient);
    }

    /// <summary>
    /// How much farther the present drift may stray at q sigma because navigation has got worse, as in an outage. The
    /// plan's β counts on fixes going on.
    /// </summary>
    public double AddedDoubt() =>
        _context.Setup.Safety.Sigma * _context.Setup.Widening(_model.Spread(_passed, _context.Solution.Estimate));

    /// <summary>Whether the plan allows the arc that begins at an instant to stray this far.</summary>
    public bool Allows(int instant, double distance) => distance <= _context.Allowances[instant] + Resolution;

    /// <summary>The constants at the end, given a burn for every open instant.</summary>
    public IntegrationConstants Final(ReadOnlySpan<Vec3> burns)
    {
        var drift = Now;
        for (var i = 0; i < burns.Length; i++)
            drift += Change(i, burns[i]);
        return _context.Plan.Final + _model.AtEnd(drift, _drag);
    }
}
