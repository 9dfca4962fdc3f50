using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Follows one vehicle through its burns, and branches off an arc wherever it could lose control.</summary>
internal sealed class ArcTracer
{
    private readonly PlanningModel _model;
    private readonly ReferenceTrack _track;
    private readonly Vehicle _vehicle;
    private readonly int _index;
    private readonly bool _isSteered, _flownOnly;
    private readonly Burn[] _burns;
    private readonly List<Branch> _branches = [];
    private readonly List<InertialState> _offsets = [];
    private int _nextBurn;

    // What the vehicle will know of itself at the sample `knownAt`, if it is still in control.
    private StateCovariance _known;
    private int _knownAt;
    private int? _lastFix;

    private ArcTracer(PlanningModel model, int index, bool isSteered, IEnumerable<Burn> burns, bool flownOnly)
    {
        (_model, _track, _index, _vehicle) = (model, model.Track, index, model.Problem.Vehicles[index]);
        _isSteered = isSteered || _vehicle.IsSteered;
        _flownOnly = flownOnly && _isSteered;
        _knownAt = _track.IndexOf(_vehicle.Estimate.Time);
        _known = Uncertainty?.Initial(_vehicle, _knownAt) ?? default;

        // What is flown is the nearest burn that the thruster can give.
        var bus = _vehicle.Bus;
        _burns = [.. burns.Select(burn => burn with { Rtn = bus.Thruster.Quantise(burn.Rtn, bus.Mass) })];
    }

    /// <summary>The first sample to visit.</summary>
    public int Origin => _branches[0].Arc.Origin;

    /// <summary>The vehicle's ballistics less the reference's.</summary>
    public Ballistics Excess => _model.Problem.Excess(_vehicle);

    /// <summary>
    /// Each arc's offset from the reference, to be carried from one visit to the next. Only the last is still under
    /// control. Empty for a chief that stays the reference.
    /// </summary>
    public Span<InertialState> Offsets => _vehicle.IsChief && _burns.Length == 0 && _offsets[0] == default
        ? []
        : CollectionsMarshal.AsSpan(_offsets);

    private UncertaintyModel? Uncertainty => _vehicle.IsChief ? null : _model.Uncertainty;

    /// <summary>A tracer at the estimate of a vehicle that is given these burns after its committed ones.</summary>
    /// <param name="flownOnly">Whether each arc ends where the next begins, as if nothing could fail.</param>
    public static ArcTracer Start(PlanningModel model, int vehicle, IReadOnlyList<Burn> burns, bool flownOnly = false)
    {
        var all = model.Problem.Vehicles[vehicle].Committed.Concat(burns);
        var tracer = new ArcTracer(model, vehicle, burns.Count > 0, all, flownOnly);
        var (origin, offset) = model.Origin(tracer._vehicle);
        tracer.Begin(new(vehicle, origin, model.Track.Last + 1) { IsFixed = true }, offset);
        return tracer;
    }

    /// <summary>Every arc of that vehicle, by <see cref="FastFlight"/>.</summary>
    public static ArcFan Trace(PlanningModel model, int vehicle, IReadOnlyList<Burn> burns, bool flownOnly = false) =>
        Start(model, vehicle, burns, flownOnly).FlyFast();

    /// <summary>
    /// The least that any transfer to a target ends in: an arc from the transfer's end, without burn error.
    /// </summary>
    public static Arc Arrival(PlanningModel model, int vehicle, IntegrationConstants target)
    {
        var (tracer, end) = (new ArcTracer(model, vehicle, isSteered: true, [], flownOnly: false), model.Track.End);
        tracer.Learn(end, measured: true);
        tracer.Begin(new(vehicle, end, model.Track.Last + 1), model.Track.OffsetOf(end, target));
        return tracer.FlyFast().Arcs[0];
    }

    /// <summary>Makes the burns that are due at the next sample, and records where every arc is.</summary>
    /// <returns>The thrust through the interval that follows.</returns>
    public Vec3 Visit(int sample)
    {
        var (thrust, now) = (Vec3.Zero, _track.Time(sample) + ReferenceTrack.SameInstant);
        for (; _nextBurn < _burns.Length && _burns[_nextBurn].Time <= now; _nextBurn++)
        {
            var burn = _burns[_nextBurn];
            var (first, last) = (_track.IndexOf(burn.Time), _track.IndexOf(burn.End));
            if (last < sample || (last == sample && first < sample))
                continue;
            Apply(burn, _nextBurn, sample, Math.Max(first, Origin), last);
            if (last == sample)
                continue;
            thrust = burn.Rtn / burn.Duration;
            break;
        }

        for (var i = 0; i < _branches.Count; i++)
        {
            _branches[i].Arc.States[sample] = _track.StateOf(sample, _offsets[i]);
            if (_branches[i].Arc.Release == sample)
                _branches[i].Released = _offsets[i];
        }

        return thrust;
    }

    private ArcFan FlyFast()
    {
        var excess = Excess;
        for (var s = Origin; s < _track.Last; s++)
        {
            var (thrust, flight) = (Visit(s), _track.Flight(s));
            var offsets = Offsets;
            for (var i = 0; i < offsets.Length; i++)
                offsets[i] = flight.Advance(offsets[i], excess, i == offsets.Length - 1 ? thrust : default);
        }

        return Finish();
    }

    // Called once for an impulse, and once for each interval of a finite burn.
    private void Apply(Burn burn, int number, int sample, int first, int last)
    {
        var isNew = number >= _vehicle.Committed.Count;
        var opens = isNew && first == _track.Start;
        var isCertain = opens && _model.Problem.FirstBurnIsCertain;
        if (sample == first)
            Learn(sample, measured: isNew);

        // A burn that cannot be cut is one arc. The cuts of an escape begin in the conflict that it flees.
        var isWhole = isCertain || _flownOnly;
        var flees = opens && _vehicle.Escapes && last > first && !isWhole;
        if (last == first && !isWhole && _model.Problem.CutsImpulses)
        {
            BeginCuts(burn, number, sample);
        }
        else if (sample == first || !isWhole)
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
        (_branches[^1].Covariance, _branches[^1].KnownAt) = (spoilt, _knownAt);
        if (sample >= last - 1)
        {
            _known = spoilt;
            Learn(last, measured: false);
        }
    }

    // The cuts between two arcs are taken to lie on their chord, so an impulse that carries far is given in pieces.
    private void BeginCuts(Burn burn, int number, int sample)
    {
        const double LongestChord = 500, MostPieces = 32;
        var carried = 3 * burn.Rtn.Norm * (_track.Time(_track.Last) - burn.Time);
        var pieces = Math.Clamp(Math.Ceiling(carried / LongestChord), 1, MostPieces);
        var piece = (_track.Kick(sample, _offsets[^1], burn.Rtn).Velocity - _offsets[^1].Velocity) / pieces;
        for (var i = 0; i < pieces; i++)
        {
            var arc = new Arc(_index, sample, _track.Last + 1) { BurnsMade = number + 1, Uncut = _branches[^1].Arc };
            arc.Uncut.Succeeded = sample;
            Begin(arc, _offsets[^1].Plus(new(default, piece)));
        }
    }

    private void Learn(int sample, bool measured)
    {
        measured &= !_model.Problem.IsOpenLoop;
        if (measured && sample > Math.Max(_knownAt, _track.Start))
            _lastFix = sample;
        Uncertainty?.Advance(ref _known, _knownAt, Math.Max(_knownAt, sample), measured ? _vehicle : null);
        _knownAt = Math.Max(_knownAt, sample);
    }

    private void Begin(Arc arc, InertialState offset)
    {
        arc.From = Math.Max(arc.Origin, _track.Start);
        _branches.Add(new(arc) { Covariance = _known, KnownAt = _knownAt, LastFix = _lastFix });
        _offsets.Add(offset);
    }

    /// <summary>Visits the last sample, and gives every arc its margins.</summary>
    public ArcFan Finish()
    {
        Visit(_track.Last);
        List<Arc> arcs = [];
        foreach (var branch in _branches)
        {
            if (_flownOnly)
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
                arc.Errors = uncertainty.Drift(_vehicle, branch.Covariance, branch.KnownAt, branch.LastFix, arc.States);
            if (_model.Safety.Drift == DriftModel.Bounded && !_vehicle.IsChief)
                arc.Perturbations = ArcMargins.Perturbations(_model, arc, branch.Released);
            ArcMargins.AddTumbling(_model, arc);
            ArcMargins.Enclose(_model, arc, _isSteered ? _model.TrackingMargin : 0);
            arcs.Add(arc);
        }
    }

    private sealed class Branch(Arc arc)
    {
        public Arc Arc { get; } = arc;

        public StateCovariance Covariance { get; set; }

        public int KnownAt { get; set; }

        public int? LastFix { get; init; }

        /// <summary>The offset from the reference when the arc's last thrust ends.</summary>
        public InertialState Released { get; set; }

        public bool EndsEscape { get; set; }
    }
}
