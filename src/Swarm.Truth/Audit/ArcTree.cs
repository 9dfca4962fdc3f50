using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>Flies one spacecraft's burns again, and branches off an arc wherever control could be lost.</summary>
/// <remarks>
/// Over a step of length h under an acceleration a, let x(s) be the drift after a failure at s. A later failure adds
/// the impulse a·ds, so the cubic in s with the right slope at both ends has these control curves: the drift from the
/// step's start, the same after an impulse a·h/3, the drift from its end after an impulse −a·h/3, and that drift
/// itself.
/// </remarks>
internal sealed class ArcTree
{
    private static readonly Interval Always = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly FlightLog _log;
    private readonly Ensemble _ensemble;
    private readonly ILookup<int, Adoption> _adoptions;
    private readonly bool _firstBurnCertain;
    private int _begun;
    private bool _thrusting, _isTumbling;
    private double _nextAreaChange;

    public ArcTree(FlightLog log, Ensemble ensemble, bool firstBurnAssumed)
    {
        (_log, _ensemble, _adoptions) = (log, ensemble, log.Adoptions.ToLookup(adoption => adoption.Burns));
        _firstBurnCertain = firstBurnAssumed && log.Burns is [{ Time: 0 }, ..];
        Flown = new(log.Name, 0, default, Always, [], [ensemble.Add(log)]);
        if (!_firstBurnCertain)
            AddDrift(failure: 0);
    }

    /// <summary>The trajectory as flown, which pairs with every other.</summary>
    public Arc Flown { get; }

    /// <summary>Those that have begun so far.</summary>
    public List<Arc> Arcs { get; } = [];

    /// <summary>When a burn, or tumbling, next starts or ends.</summary>
    public double NextChange => Math.Min(NextThrustChange, _nextAreaChange);

    private double NextThrustChange => _thrusting ? Math.Min(Latest.End, NextBurn) : NextBurn;

    private ref int Head => ref Flown.Slots[0];

    private Burn Latest => _log.Burns[_begun - 1];

    private double NextBurn => _begun < _log.Burns.Count ? _log.Burns[_begun].Time : double.PositiveInfinity;

    private bool LatestIsCertain => _firstBurnCertain && _begun == 1;

    private Vec3 Acceleration => Latest.Rtn / Latest.Duration;

    /// <summary>Ends and starts whatever burns and tumbling do so at the ensemble's present time.</summary>
    public void StartBurns()
    {
        if (_nextAreaChange <= _ensemble.Time)
            ChangeArea();
        while (NextThrustChange <= _ensemble.Time)
        {
            if (_thrusting)
            {
                _thrusting = false;
                if (!LatestIsCertain)
                    AddDrift(_ensemble.Time);
                continue;
            }

            _begun++;
            _thrusting = Latest.Duration > 0;
            if (!_thrusting)
                Head = _ensemble.Branch(Head, Latest.Rtn);

            // A continuous burn that cannot fail is one arc with the drift that follows it.
            if (!_thrusting || LatestIsCertain)
                AddDrift(Latest.End);
        }
    }

    public void BeforeStep(Interval step)
    {
        if (!_thrusting)
            return;
        if (!LatestIsCertain)
        {
            var coasting = Head;
            Head = _ensemble.Branch(coasting, Vec3.Zero);
            int[] slots = [coasting, _ensemble.Branch(coasting, step.Length / 3 * Acceleration), Head, Head];
            Arcs.Add(new(_log.Name, _begun, step, step, VersionsBy(step.To), slots));
        }

        _ensemble.ThrustForOneStep(Head, Acceleration);
    }

    /// <summary>Gives every arc its shape over the step just taken.</summary>
    public void AfterStep(Interval step)
    {
        Flown.Curves[0] = _ensemble.CurveOf(Head);
        foreach (var arc in Arcs)
        {
            for (var k = 0; k < arc.Slots.Length; k++)
                arc.Curves[k] = _ensemble.CurveOf(arc.Slots[k]);
        }

        if (!_thrusting || LatestIsCertain)
            return;

        // Within its own step the family spans only the failures so far, a share τ of them. That scales the first
        // slope by τ, and the second, which has had no time to act, is zero.
        var family = Arcs[^1];
        var (coasting, kicked) = (family.Curves[0], family.Curves[1]);
        family.Curves[1] = coasting with { P2 = kicked.P2 - (kicked.P3 - coasting.P3) / 3, P3 = kicked.P3 };
        family.Slots[2] = _ensemble.Branch(Head, -step.Length / 3 * Acceleration);
    }

    private void ChangeArea()
    {
        var now = _ensemble.Time;
        _nextAreaChange = _log.Tumbling?.NextChange(now) ?? double.PositiveInfinity;
        if (_isTumbling == (_log.Tumbling?.HoldsAt(now) ?? false))
            return;
        _isTumbling = !_isTumbling;
        Head = _ensemble.Branch(Head, _log.BallisticsAt(now));
        AddDrift(now);
    }

    // The failure that leaves it adrift may or may not take its attitude control too.
    private void AddDrift(double failure)
    {
        var flown = new Interval(_ensemble.Time, Math.Max(_ensemble.Time, NextBurn));
        Arcs.Add(Drift(Head, _isTumbling));
        if (_log.Tumbling is { } tumbling && !_isTumbling && !_thrusting)
            Arcs.Add(Drift(_ensemble.Branch(Head, tumbling.Ballistics), tumbles: true));

        Arc Drift(int slot, bool tumbles) =>
            new(_log.Name, _begun, new(failure, failure), flown, VersionsBy(double.PositiveInfinity), [slot])
            {
                Tumbles = tumbles,
            };
    }

    private long[] VersionsBy(double time) =>
        [.. _adoptions[_begun].Where(adoption => adoption.Time <= time).Select(adoption => adoption.Version)];
}
