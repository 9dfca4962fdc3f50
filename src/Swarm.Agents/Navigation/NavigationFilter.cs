using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// One spacecraft's extended Kalman filter. It starts from fixes alone, and estimates its own orbit, its motion about
/// the reference, the density, and its differential drag and solar pressure. <see cref="Slot"/> lists the state.
/// </summary>
internal sealed class NavigationFilter
{
    /// <summary>After this many fixes of the reference, drag is known well enough to predict an arc.</summary>
    private const int SettlingFixes = 10;

    /// <summary>Metres by which, in each orbit, a reference never heard from may leave its nominal path.</summary>
    private const double Wandering = 1000;

    private readonly NavigationSetup _setup;
    private readonly OnboardModel _model;
    private readonly Belief _belief, _forecast;
    private readonly FixChannel _absolute, _reference;
    private readonly Queue<Burn> _burns = new();

    public NavigationFilter(NavigationSetup setup)
    {
        _setup = setup;
        _model = new OnboardModel(setup.Epoch, setup.Forces);
        _belief = new Belief(setup, _model);
        _forecast = new Belief(setup, _model);
        var (receiver, white) = (setup.Bus.Navigation, setup.FixInflation);
        _absolute = new(own: 1, relative: 0, Slot.AbsoluteBias, white * receiver.Position, white * receiver.Velocity);
        _reference = setup.Role == NavigationRole.VirtualDeputy
            ? new(own: 1, relative: -1, bias: null, position: 0, velocity: 0)
            : new(
                own: 0, relative: 1, Slot.DifferentialBias,
                white * receiver.RelativePosition, white * receiver.RelativeVelocity);
    }

    /// <summary>Whether it has had a fix, so that <see cref="Predict"/> has an answer, however wide.</summary>
    public bool HasEstimate => _absolute.Count > 0;

    /// <summary>Whether it has seen enough of the reference for its estimate to be flown by.</summary>
    public bool IsReady => (_setup.Role == NavigationRole.Chief ? _absolute : _reference).Count >= SettlingFixes;

    /// <summary>The time of the last fix.</summary>
    public double Time => _belief.Time;

    /// <summary>How many times a fix has contradicted it, as after a burn that failed or when a bias set in.</summary>
    public int Surprises { get; private set; }

    /// <summary>The solution at the last fix.</summary>
    public NavigationSolution Current => Predict(Time);

    /// <summary>Takes the next fix, with the chief's for the same instant if that has arrived.</summary>
    public void Update(GnssFix own, GnssFix? chief)
    {
        if (chief is not { Carrier: var theirs } || _setup.Role != NavigationRole.Deputy)
        {
            MoveTo(own, reference: null);
            Note(_absolute.Correct(_belief, own.Absolute, Slot.Own, Slot.Relative));
            return;
        }

        var offset = own.Carrier.Minus(theirs);
        MoveTo(own, chief.Value.Absolute);
        Note(_reference.Correct(_belief, offset, Slot.Own, Slot.Relative)
            | _absolute.Correct(_belief, own.Absolute, Slot.Own));
    }

    /// <summary>Takes a fix, with the state of the virtual reference at the same instant.</summary>
    public void Update(GnssFix own, InertialState reference)
    {
        MoveTo(own, reference);
        _reference.Correct(_belief, reference);
        Note(_absolute.Correct(_belief, own.Absolute, Slot.Own, Slot.Relative));
    }

    /// <summary>Notes a commanded burn, to take effect once the filter passes its time.</summary>
    /// <remarks>A fix at that very instant comes first.</remarks>
    public void Burned(Burn commanded) => _burns.Enqueue(commanded);

    /// <summary>Notes that a continuous burn stopped early, at this time.</summary>
    public void BurnCut(double t) => _burns.Enqueue(new(t, Vec3.Zero));

    /// <summary>The solution at or after the last fix, before any burn at that time. The filter is unchanged.</summary>
    public NavigationSolution Predict(double t)
    {
        if (!HasEstimate)
            throw new InvalidOperationException("The filter has had no fix yet.");
        ArgumentOutOfRangeException.ThrowIfLessThan(t, Time);
        _forecast.CopyFrom(_belief);
        foreach (var burn in _burns)
        {
            if (burn.Time < t)
                Fly(_forecast, burn);
        }

        _forecast.Advance(t);
        return _setup.Role == NavigationRole.Chief
            ? NavigationSolution.OfChief(t, _forecast.Own)
            : NavigationSolution.Of(_forecast, _setup.LatitudeOrigin);
    }

    private static void Fly(Belief belief, Burn burn)
    {
        belief.Advance(burn.Time);
        belief.Fire(burn);
    }

    private void Note(bool surprised) => Surprises += surprised ? 1 : 0;

    private void MoveTo(GnssFix fix, InertialState? reference)
    {
        if (!HasEstimate)
            Start(fix, _setup.Role == NavigationRole.Chief ? fix.Absolute : reference);
        ArgumentOutOfRangeException.ThrowIfLessThan(fix.Time, Time);
        while (_burns.TryPeek(out var burn) && burn.Time < fix.Time)
        {
            // An impulse before the first fix is already in that fix.
            if (HasEstimate || burn.End > fix.Time)
                Fly(_belief, burn);
            _burns.Dequeue();
        }

        _belief.Advance(fix.Time);
    }

    private void Start(GnssFix fix, InertialState? reference)
    {
        // So much wider than a fix that the first one decides alone.
        var (receiver, rate) = (_setup.Bus.Navigation, fix.Absolute.Velocity.Norm / fix.Absolute.Position.Norm);
        var wide = 100 * (1 + receiver.Position + receiver.RelativePosition
            + (receiver.Velocity + receiver.RelativeVelocity) / rate);
        var (guess, doubt) = reference is { } known ? (known, 0) : GuessReference(fix.Time);
        _belief.Start(fix.Time, fix.Absolute, guess);
        foreach (var (slot, sigma) in (ReadOnlySpan<(int, double)>)[(Slot.Own, wide), (Slot.Relative, wide + doubt)])
        {
            _belief.Covariance.Widen(slot, sigma * sigma);
            _belief.Covariance.Widen(slot + 3, Math.Pow(rate * sigma, 2));
        }
    }

    /// <summary>
    /// Flies the nominal reference to a time without drag, and doubts it by all that drag may have done.
    /// </summary>
    private (InertialState State, double Doubt) GuessReference(double time)
    {
        var (nominal, ballistics) = (_setup.NominalReference, _setup.ReferenceBus.Ballistics);
        Span<InertialState> states = [nominal, nominal];
        _model.Propagator.Advance(states, [ballistics with { Drag = 0 }, ballistics], 0, time);
        var orbits = Math.Abs(time) / RelativeFrame.About(nominal).Period;
        var dragged = OnboardModel.DensityFactor * (states[1].Position - states[0].Position).Norm;
        return (states[0], Wandering * (1 + orbits) + dragged);
    }
}
