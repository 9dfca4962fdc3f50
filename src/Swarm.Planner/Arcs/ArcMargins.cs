using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The parts of β that belong to one arc alone, and the tube that holds the arc with them.</summary>
internal static class ArcMargins
{
    /// <summary>By sample, the arc less the Keplerian drift of the offset that it was released with.</summary>
    public static Vec3[] Perturbations(PlanningModel model, Arc arc, InertialState released)
    {
        var (track, perturbations) = (model.Track, new Vec3[arc.States.Length]);
        var frame = track.Frame(arc.Release);
        for (var s = arc.Release + 1; s <= track.Last; s++)
        {
            var elapsed = track.Time(s) - track.Time(arc.Release);
            var later = frame.After(elapsed);
            var drift = later.ToRtn(Kepler.Propagate(frame.Reference.Plus(released), elapsed));
            perturbations[s] = arc.States[s].Position - model.Safety.Plane.Coordinates(drift, later.Reference).Position;
        }

        return perturbations;
    }

    /// <summary>Notes where tumbling from any moment on can take the arc, in the densest likely air.</summary>
    public static void AddTumbling(PlanningModel model, Arc arc)
    {
        var bus = model.Problem.Vehicles[arc.Vehicle].Bus;
        if (bus.TumblingBallistics is not { } tumbling)
            return;
        var change = new Ballistics(
            (tumbling.Drag - bus.Ballistics.Drag) * (1 + (model.Uncertainty?.DragDoubt(bus) ?? 0)),
            (tumbling.SolarPressure - bus.Ballistics.SolarPressure) * (1 + model.Safety.Sigma * bus.BallisticError));
        arc.Tumble = model.Areas.Sweep(change, arc.Origin);
    }

    /// <summary>Fills in the arc's slack and its tube.</summary>
    public static void Enclose(PlanningModel model, Arc arc, double trackingMargin)
    {
        var (track, plane, q) = (model.Track, model.Safety.Plane, model.Safety.Sigma);
        var (swing, bow) = (Swing(arc, plane), CutBow(model.Linear, arc));
        var tube = arc.Tube = new(track.Last);
        arc.TrackingMargin = trackingMargin;
        for (var s = arc.From; s <= arc.Until; s++)
            tube.SetCentre(s, plane.Project(arc.States[s].Position));

        for (var s = arc.From; s < arc.Until; s++)
        {
            double slack = trackingMargin, reach = 0, core = 0;
            if (arc.Errors is { Own: var own } errors)
            {
                var (spread, phase) = (Spread(own[s], own[s + 1], plane), track.Phase(s, arc.States[s].Position));
                slack += CovarianceError(model, s, phase, swing, own[s], own[s + 1]);
                reach += q * spread;
                core = q / 2 * Math.Sqrt(Math.Max(0, Math.Min(own[s + 1].RR, own[s + 1].NN)));
                if (errors.Common is { } common)
                {
                    var (early, late) = (common[s].Covariance, common[s + 1].Covariance);
                    reach += q * Spread(early, late, plane) + CommonError(model, s, phase, early, late);
                }
            }

            var path = Cubic.Through(arc.States[s], arc.States[s + 1], track.Duration(s), plane);
            reach += path.Sag;
            if (arc.Uncut is { } uncut)
            {
                slack += Math.Max(Bow(s), Bow(s + 1));
                reach += (Cubic.Through(uncut.States[s], uncut.States[s + 1], track.Duration(s), plane) - path).Reach;
            }

            if (arc.Perturbations is { } perturbations)
                reach += 2 * Math.Max(plane.Project(perturbations[s]).Norm, plane.Project(perturbations[s + 1]).Norm);

            if (arc.Tumble is { } tumble)
                (slack, reach) = (slack + tumble[s].Bow, reach + tumble[s].Reach);

            // The allowance for interpolation belongs to a pair, but is no more than the sum of its arcs' own.
            reach += ArcPair.ModelError(model, s, arc.States[s], arc);
            if (arc.Uncut is { } other)
                reach += ArcPair.ModelError(model, s, ArcPair.Apart(other, arc, s), arc);
            if (!double.IsFinite(reach + slack))
                throw new ArithmeticException($"An arc of {model.Problem.Vehicles[arc.Vehicle].Name} is not finite.");
            arc.Slack[s] = slack;
            tube.SetRadius(s, reach + slack, core + slack);
        }

        double Bow(int sample) => plane.Project(model.Linear.Position(sample, bow)).Norm + OwnBow(model, arc, sample);
    }

    /// <summary>What β needs because the covariance of common errors is known only at samples.</summary>
    public static double CommonError(
        PlanningModel model, int interval, double phase, in PositionCovariance early, in PositionCovariance late) =>
        CovarianceError(model, interval, phase, Math.Sqrt(5 * Math.Max(early.RR, late.RR)), early, late);

    // Between samples the covariance is taken as linear, which a swinging error outruns by θ²/8 of itself. And it is
    // the reference's, so that of an arc far along the orbit swings out of step with it, by their phase.
    private static double CovarianceError(
        PlanningModel model, int interval, double phase, double swing, in PositionCovariance early,
        in PositionCovariance late)
    {
        var (angle, e) = (model.Track.Angle(interval), model.Track.Eccentricity);
        var between = angle * angle / 8 * (swing + 2 * e * Spread(early, late, model.Safety.Plane));
        return model.Safety.Sigma * (between + phase * (swing + 2 * e * Spread(early, late, SafetyPlane.ThreeD)));
    }

    private static double Spread(in PositionCovariance early, in PositionCovariance late, SafetyPlane plane) =>
        Math.Sqrt(Math.Max(0, Math.Max(early.Project(plane).Trace, late.Project(plane).Trace)));

    // The largest amplitude with which the position's error swings. Along track it is twice the radial one.
    private static double Swing(Arc arc, SafetyPlane plane)
    {
        double radial = 0, normal = 0;
        for (var s = arc.From; s <= arc.Until && arc.Errors is { Own: var covariances }; s++)
            (radial, normal) = (Math.Max(radial, covariances[s].RR), Math.Max(normal, covariances[s].NN));
        return plane switch
        {
            SafetyPlane.RadialNormal => Math.Sqrt(radial + normal),
            SafetyPlane.RadialTangential => Math.Sqrt(5 * radial),
            _ => Math.Sqrt(5 * radial + normal),
        };
    }

    // As the cut moves through the interval z traces a curve, which leaves its chord by an eighth of the change in
    // its slope. Half as much again covers the higher orders.
    private static IntegrationConstants CutBow(LinearModel linear, Arc arc) =>
        arc.Uncut is null
            ? default
            : 1.5 / 8 * (linear.Impulse(arc.Release) * Gained(arc) - linear.Impulse(arc.Origin) * Gained(arc));

    // In the interval of the thrust itself, a cut moves the arc along the thrust, which turns as the frame does.
    private static double OwnBow(PlanningModel model, Arc arc, int sample) =>
        sample > arc.Release
            ? 0
            : Gained(arc).Norm * model.Track.Duration(arc.Origin) * model.Track.Angle(arc.Origin) / 4;

    private static Vec3 Gained(Arc arc) => ArcPair.Apart(arc, arc.Uncut!, arc.Release).Velocity;
}
