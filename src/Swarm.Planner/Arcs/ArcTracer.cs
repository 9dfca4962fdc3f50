using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>How arcs are propagated.</summary>
internal enum ArcFidelity
{
    /// <summary>By <see cref="FastFlight"/>.</summary>
    Fast,

    /// <summary>By the general propagator, under the planner's forces.</summary>
    Exact,
}

/// <summary>Follows one vehicle through its burns, and branches off an arc wherever it could lose control.</summary>
internal sealed class ArcTracer
{
    private readonly PlanningModel _model;
    private readonly ReferenceTrack _track;
    private readonly Vehicle _vehicle;
    private readonly int _index;
    private readonly bool _isSteered;
    private readonly List<Branch> _branches = [];
    private readonly List<InertialState> _offsets = [];

    // What the vehicle will know of itself at the sample `knownAt`, if it is still in control.
    private StateCovariance _known;
    private int _knownAt;

    private ArcTracer(PlanningModel model, int index, bool burns)
    {
        (_model, _track, _index, _vehicle) = (model, model.Track, index, model.Problem.Vehicles[index]);
        _isSteered = burns || _vehicle.IsSteered;
        _knownAt = _track.IndexOf(_vehicle.Estimate.Time);
        _known = Uncertainty?.Initial(_vehicle, _knownAt) ?? default;
    }

    private UncertaintyModel? Uncertainty => _vehicle.IsChief ? null : _model.Uncertainty;

    /// <summary>Every arc of a vehicle that is given these burns after its committed ones.</summary>
    /// <param name="flownOnly">Whether each arc ends where the next begins, as if nothing could fail.</param>
    public static ArcFan Trace(
        PlanningModel model, int vehicle, IReadOnlyList<Burn> burns, ArcFidelity fidelity, bool flownOnly = false)
    {
        var tracer = new ArcTracer(model, vehicle, burns.Count > 0);
        var (origin, offset) = model.Origin(tracer._vehicle);
        tracer.Begin(new(vehicle, origin, model.Track.Last + 1) { IsFixed = true }, offset);

        // What is flown is the nearest burn that the thruster can give.
        var bus = tracer._vehicle.Bus;
        var given = tracer._vehicle.Committed.Concat(burns)
            .Select(burn => burn with { Rtn = bus.Thruster.Quantise(burn.Rtn, bus.Mass) });
        tracer.Fly(origin, [.. given], fidelity, flownOnly && tracer._isSteered);
        return tracer.Finish(flownOnly && tracer._isSteered);
    }

    /// <summary>
    /// The least that any transfer to a target ends in: an arc from the transfer's end, without burn error.
    /// </summary>
    public static Arc Arrival(PlanningModel model, int vehicle, IntegrationConstants target)
    {
        var (tracer, end) = (new ArcTracer(model, vehicle, burns: true), model.Track.End);
        tracer.Learn(end, measured: true);
        tracer.Begin(new(vehicle, end, model.Track.Last + 1), model.Track.OffsetOf(end, target));
        tracer.Fly(end, [], ArcFidelity.Fast, flownOnly: false);
        return tracer.Finish(flownOnly: false).Arcs[0];
    }

    private void Fly(int from, Burn[] burns, ArcFidelity fidelity, bool flownOnly)
    {
        var next = 0;
        for (var s = from; ; s++)
        {
            var thrust = Vec3.Zero;
            for (; next < burns.Length && burns[next].Time <= _track.Time(s) + ReferenceTrack.SameInstant; next++)
            {
                var (first, last) = (_track.IndexOf(burns[next].Time), _track.IndexOf(burns[next].End));
                if (last < s || (last == s && first < s))
                    continue;
                Apply(burns[next], next, s, Math.Max(first, from), last, flownOnly);
                if (last == s)
                    continue;
                thrust = burns[next].Rtn / burns[next].Duration;
                break;
            }

            for (var i = 0; i < _branches.Count; i++)
            {
                _branches[i].Arc.States[s] = _track.ToRtn(s, _offsets[i]);
                if (_branches[i].Arc.Release == s)
                    _branches[i].Released = _offsets[i];
            }

            if (s == _track.Last)
                return;
            Step(s, thrust, fidelity);
        }
    }

    // Called once for an impulse, and once for each interval of a finite burn.
    private void Apply(Burn burn, int number, int sample, int first, int last, bool flownOnly)
    {
        var isNew = number >= _vehicle.Committed.Count;
        var opens = isNew && first == _track.Start;
        var isCertain = opens && _model.Problem.FirstBurnIsCertain;
        if (sample == first)
            Learn(sample, measured: isNew);

        // A burn that cannot be cut is one arc. The cuts of an escape begin in the conflict that it flees.
        var isWhole = isCertain || flownOnly;
        var flees = opens && _vehicle.Escapes && last > first && !isWhole;
        if (sample == first || !isWhole)
        {
            var before = _branches[^1].Arc;
            var arc = new Arc(_index, sample, _track.Last + 1)
            {
                BurnsMade = number + 1,
                IsFixed = !isNew || flees,
                Release = isWhole ? last : Math.Min(sample + 1, last),
                Uncut = last > first && !isWhole ? before : null,
            };
            before.Succeeded = sample;
            if (isCertain)
                before.Until = sample;
            Begin(arc, last == first ? _track.Kick(sample, _offsets[^1], burn.Rtn) : _offsets[^1]);
        }

        if (flees && sample == last - 1)
            _branches[^1].EndsEscape = true;
        if (Uncertainty is null)
            return;

        // One error spoils the whole of a finite burn, so its effect so far is taken together.
        var effect = last == first ? _model.Linear.Impulse(sample) : default;
        for (var s = first; s <= sample && last > first; s++)
            effect += 1 / burn.Duration * _model.Linear.Thrust(s);
        var spoilt = _known;
        spoilt.AddExecution(effect, burn.Rtn, _vehicle.Bus.Thruster);
        (_branches[^1].Covariance, _branches[^1].CovarianceAt) = (spoilt, _knownAt);
        if (sample >= last - 1)
        {
            _known = spoilt;
            Learn(last, measured: false);
        }
    }

    private void Learn(int sample, bool measured)
    {
        Uncertainty?.Advance(ref _known, _knownAt, Math.Max(_knownAt, sample), measured ? _vehicle : null);
        _knownAt = Math.Max(_knownAt, sample);
    }

    private void Begin(Arc arc, InertialState offset)
    {
        arc.From = Math.Max(arc.Origin, _track.Start);
        _branches.Add(new(arc) { Covariance = _known, CovarianceAt = _knownAt });
        _offsets.Add(offset);
    }

    // Only the newest branch is still under control.
    private void Step(int interval, Vec3 thrust, ArcFidelity fidelity)
    {
        var states = CollectionsMarshal.AsSpan(_offsets);
        var excess = _model.Excess(_vehicle);
        if (_vehicle.IsChief && states is [var only] && only == default && thrust == default)
            return;
        if (fidelity == ArcFidelity.Fast)
        {
            var flight = _track.Flight(interval);
            for (var i = 0; i < states.Length; i++)
                states[i] = flight.Advance(states[i], excess, i == states.Length - 1 ? thrust : default);
            return;
        }

        var reference = _model.Problem.ReferenceBallistics;
        var (ballistics, thrusts) = (new Ballistics[states.Length], new Vec3[states.Length]);
        Array.Fill(ballistics, new(reference.Drag + excess.Drag, reference.SolarPressure + excess.SolarPressure));
        thrusts[^1] = thrust;
        foreach (ref var state in states)
            state = state.Plus(_track.Frame(interval).Reference);
        _track.Propagator.Advance(states, ballistics, _track.Time(interval), _track.Time(interval + 1), thrusts);
        foreach (ref var state in states)
            state = state.Minus(_track.Frame(interval + 1).Reference);
    }

    private ArcFan Finish(bool flownOnly)
    {
        List<Arc> arcs = [];
        foreach (var branch in _branches)
        {
            if (flownOnly)
                (branch.Arc.Until, branch.Arc.IsFixed) = (branch.Arc.Succeeded, false);
            if (branch.Arc.From >= branch.Arc.Until)
                continue;
            Dress(branch.Arc, branch);
            if (!branch.EndsEscape)
                continue;

            var (cut, whole) = (branch.Arc, new Arc(_index, branch.Arc.Release, _track.Last + 1));
            (whole.From, whole.BurnsMade, whole.Succeeded) = (whole.Origin, cut.BurnsMade, cut.Succeeded);
            cut.States.CopyTo(whole.States, 0);
            Dress(whole, branch);
        }

        return new([.. arcs], _isSteered);

        void Dress(Arc arc, Branch branch)
        {
            if (Uncertainty is { } uncertainty)
                (arc.Covariances, arc.FinalCovariance) = uncertainty.Drift(branch.Covariance, branch.CovarianceAt);
            if (_model.Safety.Drift == DriftModel.Bounded && !_vehicle.IsChief)
                arc.Perturbations = ArcMargins.Perturbations(_track, arc, branch.Released);
            ArcMargins.Enclose(_model, arc, _isSteered ? _model.TrackingMargin : 0);
            arcs.Add(arc);
        }
    }

    private sealed class Branch(Arc arc)
    {
        public Arc Arc { get; } = arc;

        public StateCovariance Covariance { get; set; }

        public int CovarianceAt { get; set; }

        /// <summary>The offset from the reference when the arc's last thrust ends.</summary>
        public InertialState Released { get; set; }

        public bool EndsEscape { get; set; }
    }
}
