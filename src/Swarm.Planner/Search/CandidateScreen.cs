using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Throws out, in microseconds, candidates that plainly meet another vehicle. It is linear and hopeful: those that
/// it lets through still need a proper check.
/// </summary>
internal sealed class CandidateScreen
{
    private const int MostSuspects = 48;

    private readonly Transfer transfer;
    private readonly Traffic traffic;
    private readonly Vec3[] coast;

    // The arcs that are traced for each burn.
    private readonly int cuts;

    // For the closed-form method: the final constants of the vehicle's coast, and of all the others' arcs.
    private readonly IntegrationConstants coastFinal;
    private readonly IntegrationConstants[]? finals;

    private readonly List<Tube> tubes = [];

    // The arcs that stopped recent candidates, the latest first. They stop most of the next ones too.
    private readonly List<Tube> suspects = [];

    public CandidateScreen(TwoPointSolution ideal, Traffic traffic)
    {
        (transfer, this.traffic) = (ideal.Transfer, traffic);
        var (model, plane) = (traffic.Model, traffic.Model.Safety.Plane);

        // Positions are linear about the vehicle's own coast, which keeps most of what is nonlinear.
        var arc = ArcTracer.Trace(model, transfer.Index, [], ArcFidelity.Fast).Arcs[^1];
        coast = Array.ConvertAll(arc.States, state => plane.Project(state.Position));
        Radius = model.TrackingMargin;
        var canBeCut = transfer.Vehicle.Bus.Thruster.Mode == ThrustMode.Continuous
            && model.Safety.Method != SafetyMethod.CollisionOnly;
        cuts = canBeCut ? 4 : 1;
        if (model.Safety.Method != SafetyMethod.ClosedForm)
            return;
        coastFinal = Final(arc);
        finals = [.. traffic.Fans.Where((_, v) => v != transfer.Index).SelectMany(fan => fan.Arcs).Select(Final)];

        IntegrationConstants Final(Arc drift)
        {
            var frame = model.Track.Frame(model.Track.End);
            return frame.ToConstants(frame.FromRtn(drift.States[model.Track.End]));
        }
    }

    /// <summary>The part of β that each candidate arc is expected to bring along.</summary>
    public double Radius { get; set; }

    public bool Passes(Candidate candidate)
    {
        var distance = (float)(0.98 * traffic.Model.Clearance);
        if (finals is not null && !PassesClosedForm(candidate, distance + 2 * Radius))
            return false;

        IntegrationConstants z = default;
        var traced = cuts * candidate.Instants.Length;
        for (var i = 0; i < traced; i++)
        {
            z += transfer.Effects.Whole(candidate.Instants[i / cuts]) * (candidate.Burns[i / cuts] / cuts);
            var tube = Trace(candidate, i, z);
            for (var place = 0; place < suspects.Count; place++)
            {
                if (Tube.CoresMeet(tube, suspects[place], distance))
                    return Suspect(suspects[place], place);
            }
        }

        for (var other = 0; other < traffic.Fans.Length; other++)
        {
            var fan = traffic.Fans[other];
            for (var i = 0; i < traced && other != transfer.Index; i++)
            {
                if (Tube.Gap(tubes[i], fan.Envelope) >= distance)
                    continue;
                foreach (var arc in fan.Arcs)
                {
                    if (Tube.CoresMeet(tubes[i], arc.Tube, distance))
                        return Suspect(arc.Tube, suspects.Count == MostSuspects ? MostSuspects - 1 : -1);
                }
            }
        }

        return true;
    }

    // The bound over the horizon alone, from the constants that each arc has at the transfer's end.
    private bool PassesClosedForm(Candidate candidate, double distance)
    {
        var (model, constants) = (traffic.Model, coastFinal);
        var (orbits, e) = (model.Safety.Horizon / model.Problem.Period, model.Track.Eccentricity);
        for (var i = 0; i < candidate.Instants.Length; i++)
        {
            constants += transfer.Effects.Terminal[candidate.Instants[i]] * candidate.Burns[i];
            foreach (var other in finals!)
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
            suspects.RemoveAt(place);
        suspects.Insert(0, tube);
        return false;
    }

    private Tube Trace(Candidate candidate, int place, in IntegrationConstants z)
    {
        var (model, burn) = (traffic.Model, place / cuts);
        if (place == tubes.Count)
            tubes.Add(new(model.Track.Last));
        var from = transfer.Effects.Ends[candidate.Instants[burn]];
        var until = model.Safety.Method == SafetyMethod.CollisionOnly && burn + 1 < candidate.Instants.Length
            ? transfer.Effects.Samples[candidate.Instants[burn + 1]]
            : model.Track.Last;
        var (tube, plane) = (tubes[place], model.Safety.Plane);
        for (var s = from; s <= until; s++)
            tube.SetCentre(s, coast[s] + plane.Project(model.Linear.Position(s, z)));
        tube.SetRadii(from, until, Radius);
        return tube;
    }
}
