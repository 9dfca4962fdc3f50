using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Throws out, in microseconds, candidates that plainly meet another vehicle. It is linear and hopeful: those that
/// it lets through still need a proper check.
/// </summary>
internal sealed class CandidateScreen
{
    private const int MostSuspects = 48;

    private readonly Transfer _transfer;
    private readonly Traffic _traffic;
    private readonly Vec3[] _coast;
    private readonly Turn[] _axes;

    // The arcs that are traced for each burn.
    private readonly int _cuts;

    // For the closed-form method: the final constants of the vehicle's coast, and of all the others' arcs.
    private readonly IntegrationConstants _coastFinal;
    private readonly IntegrationConstants[]? _finals;

    private readonly List<Tube> _tubes = [];

    // The arcs that stopped recent candidates, the latest first. They stop most of the next ones too.
    private readonly List<Tube> _suspects = [];

    public CandidateScreen(TwoPointSolution ideal, Traffic traffic)
    {
        (_transfer, _traffic) = (ideal.Transfer, traffic);
        var (model, plane) = (traffic.Model, traffic.Model.Safety.Plane);

        // Positions are linear about the vehicle's own coast, which keeps most of what is nonlinear.
        var arc = ArcTracer.Trace(model, _transfer.Index, []).Arcs[^1];
        _coast = Array.ConvertAll(arc.States, state => plane.Project(state.Position));
        _axes = [.. arc.States.Select((state, s) => model.Track.AxesAt(s, state.Position))];
        Radius = model.TrackingMargin;
        var canBeCut = _transfer.Vehicle.Bus.Thruster.Mode == ThrustMode.Continuous
            && model.Safety.Method != SafetyMethod.CollisionOnly;
        _cuts = canBeCut ? 4 : 1;
        if (model.Safety.Method != SafetyMethod.ClosedForm)
            return;
        _coastFinal = Final(arc);
        _finals = [.. traffic.Fans.Where((_, v) => v != _transfer.Index).SelectMany(fan => fan.Arcs).Select(Final)];

        IntegrationConstants Final(Arc drift) =>
            model.Track.ConstantsOf(model.Track.End, drift.States[model.Track.End]);
    }

    /// <summary>The part of β that each candidate arc is expected to bring along.</summary>
    public double Radius { get; set; }

    public bool Passes(Candidate candidate)
    {
        var distance = (float)(0.98 * _traffic.Model.Clearance);
        if (_finals is not null && !PassesClosedForm(candidate, distance + 2 * Radius))
            return false;

        IntegrationConstants z = default;
        var traced = _cuts * candidate.Instants.Length;
        for (var i = 0; i < traced; i++)
        {
            z += _transfer.Effects.Whole(candidate.Instants[i / _cuts]) * (candidate.Burns[i / _cuts] / _cuts);
            var tube = Trace(candidate, i, z);
            for (var place = 0; place < _suspects.Count; place++)
            {
                if (Tube.CoresMeet(tube, _suspects[place], distance))
                    return Suspect(_suspects[place], place);
            }
        }

        for (var other = 0; other < _traffic.Fans.Length; other++)
        {
            var fan = _traffic.Fans[other];
            for (var i = 0; i < traced && other != _transfer.Index; i++)
            {
                if (Tube.Gap(_tubes[i], fan.Envelope) >= distance)
                    continue;
                foreach (var arc in fan.Arcs)
                {
                    if (Tube.CoresMeet(_tubes[i], arc.Tube, distance))
                        return Suspect(arc.Tube, _suspects.Count == MostSuspects ? MostSuspects - 1 : -1);
                }
            }
        }

        return true;
    }

    // The bound over the horizon alone, from the constants that each arc has at the transfer's end.
    private bool PassesClosedForm(Candidate candidate, double distance)
    {
        var (model, constants) = (_traffic.Model, _coastFinal);
        var (orbits, e) = (model.Safety.Horizon / model.Problem.Period, model.Track.Eccentricity);
        for (var i = 0; i < candidate.Instants.Length; i++)
        {
            constants += _transfer.Effects.Terminal[candidate.Instants[i]] * candidate.Burns[i];
            foreach (var other in _finals!)
            {
                if (OffsetEllipseBound.Within(orbits, constants - other, e, model.Safety.Plane).Value < distance)
                    return false;
            }
        }

        return true;
    }

    private bool Suspect(Tube tube, int place)
    {
        if (place >= 0)
            _suspects.RemoveAt(place);
        _suspects.Insert(0, tube);
        return false;
    }

    private Tube Trace(Candidate candidate, int place, in IntegrationConstants z)
    {
        var (model, burn) = (_traffic.Model, place / _cuts);
        if (place == _tubes.Count)
            _tubes.Add(new(model.Track.Last));
        var from = _transfer.Effects.Ends[candidate.Instants[burn]];
        var until = model.Safety.Method == SafetyMethod.CollisionOnly && burn + 1 < candidate.Instants.Length
            ? _transfer.Effects.Samples[candidate.Instants[burn + 1]]
            : model.Track.Last;
        var (tube, plane) = (_tubes[place], model.Safety.Plane);
        for (var s = from; s <= until; s++)
            tube.SetCentre(s, _coast[s] + plane.Project(_axes[s].Of(model.Linear.Position(s, z))));
        tube.SetRadii(from, until, Radius);
        return tube;
    }
}
