using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>The swarm as it really is. Spacecraft are numbered as in the setup.</summary>
/// <remarks>
/// All states step together, from node to node: the multiples of the fix interval, and the instants at which a thrust
/// or an area changes. They thus share their integration error, which leaves separations almost free of it. A query
/// between nodes takes a step to the side that is not kept, so that asking changes nothing.
/// </remarks>
internal sealed class TruthWorld
{
    private const double Step = GnssFix.Interval;

    private readonly TruthSetup _setup;
    private readonly FaultSchedule _faults;
    private readonly Propagator _propagator;
    private readonly TrueThruster[] _thrusters;
    private readonly TrueReceiver[] _receivers;

    // These hold the spacecraft and then, if it is virtual, the reference.
    private readonly InertialState[] _initial;
    private readonly Ballistics[] _ballistics;
    private readonly Vec3[] _thrust;
    private readonly InertialState[] _aside;
    private readonly int _reference;
    private readonly LatitudeOrigin _origin;

    /// <summary>The nodes still to come up to time 0, found by integrating backwards.</summary>
    private readonly Stack<InertialState[]> _approach = [];

    private InertialState[] _states;
    private double _node;
    private double _asideTime = double.NaN;

    public TruthWorld(TruthSetup setup, FaultSchedule faults)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(setup.Start, 0);
        var air = setup.Forces is { Drag: true, DensityError: { Sigma: > 0 } error }
            ? new TrueDensity(error, setup.Seed, setup.Start)
            : null;
        _propagator = new(new(setup.Epoch, setup.Forces) { DensityFactor = air is null ? null : air.FactorAt });
        (_setup, _faults) = (setup, faults);
        _thrusters = [.. setup.Spacecraft.Select(one => new TrueThruster(one, setup.Seed, faults))];
        _receivers = [.. setup.Spacecraft.Select(one => new TrueReceiver(one, setup, faults))];

        List<TruthSpacecraft> bodies = [.. setup.Spacecraft.Select(one => one.Drawn(setup.Seed))];
        Buses = [.. bodies.Select(body => body.Bus)];
        if (setup.Chief is null)
            bodies.Add(new("", setup.DefaultBus, default));
        _reference = bodies.FindLastIndex(body => body.Name == (setup.Chief ?? ""));
        var frame = RelativeFrame.About(setup.Reference, setup.LatitudeOrigin);
        _origin = frame.Origin;
        _initial = [.. bodies.Select(body => frame.ToInertial(body.Initial))];
        _ballistics = [.. bodies.Select(body => body.Bus.Ballistics)];
        (_thrust, _aside, _states) = (new Vec3[bodies.Count], new InertialState[bodies.Count], [.. _initial]);

        for (; _node > setup.Start; _node -= Step)
        {
            _approach.Push([.. _states]);
            Propagate(_states, _node - Step);
        }

        Now = setup.Start;
    }

    /// <summary>As they really are, with their ballistic errors.</summary>
    public IReadOnlyList<Bus> Buses { get; }

    /// <summary>Seconds from the epoch.</summary>
    public double Now { get; private set; }

    public ForceModel Forces => _propagator.Forces;

    /// <summary>The present state of the chief, or of the virtual reference.</summary>
    public InertialState Reference => StateOf(_reference);

    public RelativeFrame Frame => RelativeFrame.About(Reference, _origin);

    /// <summary>The spacecraft's states at time 0, before any burn.</summary>
    public IReadOnlyList<InertialState> InitialStates => _initial[.._thrusters.Length];

    /// <summary>What has been flown so far.</summary>
    public Flight Flight => new(
        Forces,
        _initial[_reference],
        (_setup.Chief is null ? _setup.DefaultBus : Buses[_reference]).Ballistics,
        [.. _thrusters.Select((_, i) => LogOf(i))],
        _origin)
    {
        ReferenceTumbling = _setup.Chief is null ? null : TumblingOf(_reference),
    };

    /// <summary>
    /// Looks ahead from a low orbit. The reference never burns, so its fall is certain from the start, and agents would
    /// predict nonsense long before the truth got there.
    /// </summary>
    /// <exception cref="ReentryException">The reference does not last until this time.</exception>
    public void RequireReferenceUntil(double time)
    {
        const double LowPerigee = Earth.Radius + 300e3;
        if (!_setup.Forces.Drag || KeplerianElements.From(_setup.Reference).PerigeeRadius > LowPerigee)
            return;
        try
        {
            _propagator.Advance(_setup.Reference, _ballistics[_reference], 0, time);
        }
        catch (ReentryException fall)
        {
            throw Fall(_reference, fall.Time);
        }
    }

    /// <exception cref="ReentryException">It names the spacecraft.</exception>
    public void AdvanceTo(double time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Now);

        // A fault may have been added at the very instant of the last node.
        if (_node == Now)
            ReviewForces();
        for (var next = NextNode(); next <= time; next = NextNode())
            Commit(next);
        Now = time;
    }

    public InertialState StateOf(int spacecraft)
    {
        if (Now == _node)
            return _states[spacecraft];
        if (_asideTime != Now)
        {
            _states.CopyTo(_aside, 0);
            Propagate(_aside, Now);
            _asideTime = Now;
        }

        return _aside[spacecraft];
    }

    /// <summary>
    /// A position for link geometry, from the f and g series about the last node. Within a fix interval of the present
    /// it is some tens of metres off, and neighbours share nearly all of that.
    /// </summary>
    public Vec3 PositionOf(int spacecraft, double time)
    {
        var ((r, v), dt) = (_states[spacecraft], time - _node);
        var squared = r.Dot(r);
        var u = Earth.Mu / (squared * Math.Sqrt(squared)) * dt * dt;
        return (1 - u / 2 * (1 - r.Dot(v) / squared * dt)) * r + (1 - u / 6) * dt * v;
    }

    /// <summary>What the receiver gives now; null during a navigation outage.</summary>
    public GnssFix? Fix(int spacecraft) => _faults.HasFix(_setup.Spacecraft[spacecraft].Name, Now)
        ? _receivers[spacecraft].Measure(Now, StateOf(spacecraft))
        : null;

    /// <summary>Advances to the burn's time and fires it.</summary>
    /// <param name="planVersion">The plan that it belongs to, or zero for none.</param>
    /// <returns>
    /// The burn as it begins, which a fault may yet cut short. Null if control is lost or the burn rounds to nothing.
    /// </returns>
    public Burn? Fire(int spacecraft, Burn commanded, long planVersion)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(commanded.Time, 0);
        ArgumentOutOfRangeException.ThrowIfEqual(spacecraft, _reference);
        if (!double.IsFinite(commanded.Rtn.Norm))
            throw new ArgumentException($"The burn {commanded.Rtn} is not finite.", nameof(commanded));
        AdvanceTo(commanded.Time);

        var interval = commanded.Duration > 0 ? new(commanded.Time, commanded.End) : _setup.IntervalAt(Now);
        if (_thrusters[spacecraft].Fire(commanded, interval, planVersion) is not { } burn)
            return null;
        if (_node < Now)
            Commit(Now);
        _thrust[spacecraft] = _thrusters[spacecraft].Acceleration;
        if (burn.Duration == 0)
            _states[spacecraft] = _states[spacecraft].Kicked(burn.Rtn);
        return burn;
    }

    /// <summary>Notes that the spacecraft's present arc is now also flown under this plan version.</summary>
    public void Adopt(int spacecraft, long planVersion, double? time = null) =>
        _thrusters[spacecraft].Adopt(time ?? Now, planVersion);

    /// <summary>As executed so far.</summary>
    public IReadOnlyList<Burn> BurnsOf(int spacecraft) => _thrusters[spacecraft].Burns;

    private FlightLog LogOf(int spacecraft) => new(
        _setup.Spacecraft[spacecraft].Name,
        Buses[spacecraft].Ballistics,
        _initial[spacecraft],
        [.. _thrusters[spacecraft].Burns],
        [.. _thrusters[spacecraft].Adoptions])
    {
        Tumbling = TumblingOf(spacecraft),
    };

    private Tumbling? TumblingOf(int spacecraft) => Buses[spacecraft].TumblingBallistics is { } ballistics
        ? new(ballistics, [.. _faults.Tumbles(_setup.Spacecraft[spacecraft].Name)])
        : null;

    private double NextNode()
    {
        var next = (Math.Floor(_node / Step) + 1) * Step;
        for (var i = 0; i < _thrusters.Length; i++)
            next = Math.Min(Math.Min(next, _thrusters[i].NextChange(_node)), TumblingOf(i)?.NextChange(_node) ?? next);
        return next;
    }

    private void Commit(double time)
    {
        if (_approach.TryPop(out var known))
            _states = known;
        else
            Propagate(_states, time);
        _node = time;
        ReviewForces();
    }

    private void ReviewForces()
    {
        for (var i = 0; i < _thrusters.Length; i++)
        {
            _thrusters[i].Review(_node);
            _thrust[i] = _thrusters[i].Acceleration;
            if (TumblingOf(i) is { } tumbling)
                _ballistics[i] = tumbling.BallisticsAt(_node, Buses[i].Ballistics);
        }
    }

    private void Propagate(InertialState[] states, double to)
    {
        try
        {
            _propagator.Advance(states, _ballistics, _node, to, _thrust);
        }
        catch (ReentryException fall)
        {
            throw Fall(fall.Index, fall.Time);
        }
    }

    private ReentryException Fall(int body, double time) =>
        new(body, time, body < _thrusters.Length ? $"spacecraft {_setup.Spacecraft[body].Name}" : "the reference");
}
