using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>One moment of two arcs, as shares: of an interval, and of each arc's thrust given before its cut.</summary>
internal readonly record struct Moment(double Share, double FirstCut = 1, double SecondCut = 1);

/// <summary>Two arcs at one moment.</summary>
/// <param name="Direction">The normal g of the plane that parts them, pointing to the first.</param>
/// <param name="Margin">Their distance along g, less ε + β.</param>
/// <param name="Spread">√(gᵀCg).</param>
internal readonly record struct Standoff(Vec3 Direction, double Separation, double Margin, double Spread);

/// <summary>Two arcs through one interval, in the safety plane: the first's position less the second's.</summary>
internal readonly struct ArcPair
{
    private readonly Vec3 _firstEarly, _firstLate, _secondEarly, _secondLate;
    private readonly AreaSweep? _firstTumble, _secondTumble;

    public ArcPair(PlanningModel model, Arc first, Arc second, int interval)
    {
        var (s, plane, duration) = (interval, model.Safety.Plane, model.Track.Duration(interval));
        Path = Between(first, second);
        Sigma = model.Safety.Sigma;
        Axes = model.Track.AxesAt(s, (first.States[s].Position + second.States[s].Position) / 2);
        var lower = first.States[s].Position.X < second.States[s].Position.X ? first : second;
        Required = model.Clearance + first.Slack[s] + second.Slack[s]
            + ModelError(model, s, Apart(first, second, s), lower);
        if (first.Uncut is { } firstUncut)
        {
            FirstSweep = Between(firstUncut, first);
            Required += ModelError(model, s, Apart(firstUncut, first, s), first);
        }

        if (second.Uncut is { } secondUncut)
        {
            SecondSweep = Between(second, secondUncut);
            Required += ModelError(model, s, Apart(secondUncut, second, s), second);
        }

        IsSwept = first.Uncut is not null || second.Uncut is not null;
        var (errors, others) = (first.Errors, second.Errors);
        IsUncertain = errors is not null || others is not null;
        if (IsUncertain)
        {
            var hasChief = model.Uncertainty!.HasChief;
            Early = ArcErrors.OwnBetween(errors, others, s, hasChief, Axes).Project(plane);
            Late = ArcErrors.OwnBetween(errors, others, s + 1, hasChief, Axes).Project(plane);
        }

        if ((errors?.Common ?? others?.Common) is not null)
        {
            var early = ArcErrors.CommonBetween(errors, others, s);
            var late = ArcErrors.CommonBetween(errors, others, s + 1);
            var phase = Math.Min(
                model.Track.Phase(s, first.States[s].Position), model.Track.Phase(s, second.States[s].Position));
            Required += ArcMargins.CommonError(model, s, phase, early, late);
            (Early, Late) = (Early + early.Project(plane), Late + late.Project(plane));
        }

        (_firstTumble, _secondTumble) = (first.Tumble?[s], second.Tumble?[s]);
        if (first.Perturbations is { } own)
            (_firstEarly, _firstLate) = (own[s], own[s + 1]);
        if (second.Perturbations is { } other)
            (_secondEarly, _secondLate) = (other[s], other[s + 1]);

        Cubic Between(Arc a, Arc b) => Cubic.Through(Apart(a, b, s), Apart(a, b, s + 1), duration, plane);
    }

    /// <summary>From the RTN axes where the pair is to the safety plane's coordinates.</summary>
    public Turn Axes { get; }

    /// <summary>Where neither thrust is cut.</summary>
    public Cubic Path { get; }

    /// <summary>What is added to the path if the first arc's thrust is cut at once.</summary>
    public Cubic FirstSweep { get; }

    public Cubic SecondSweep { get; }

    public bool IsSwept { get; }

    public bool IsUncertain { get; }

    /// <summary>The joint covariance at the interval's start.</summary>
    public PositionCovariance Early { get; }

    public PositionCovariance Late { get; }

    public double Sigma { get; }

    /// <summary>ε and the part of β that is the same in all directions.</summary>
    public double Required { get; }

    public static RelativeState Apart(Arc a, Arc b, int sample) => new(
        a.States[sample].Position - b.States[sample].Position, a.States[sample].Velocity - b.States[sample].Velocity);

    /// <summary>
    /// A bound on the error of a relative position in an interval, from its state at the interval's start. A cubic
    /// misses by θ⁴/384 of the fourth derivative by angle, and the integrator's error grows with the orbits flown.
    /// </summary>
    /// <param name="lowest">The arc nearest the Earth, where the motion is fastest.</param>
    public static double ModelError(PlanningModel model, int interval, in RelativeState state, Arc lowest)
    {
        var (track, plane) = (model.Track, model.Safety.Plane);
        var (angle, e) = (track.Angle(interval), track.Eccentricity);
        var moved = track.Duration(interval) / angle * state.Velocity;
        // What the plane leaves out leaks into it through the eccentricity and through J2.
        var leak = 0.02 + e;
        var size = double.Lerp(
            plane.Project(state.Position).Norm + plane.Project(moved).Norm, state.Position.Norm + moved.Norm, leak);
        var radius = track.Frame(interval).Reference.Position.Norm;
        var depth = radius / (radius + Math.Clamp(lowest.States[interval].Position.X, -radius / 2, 0));
        var (cube, orbits) = (depth * depth * depth, (track.Time(interval) - track.Time(0)) / model.Problem.Period);
        var cubic = (8 + 60 * e) / 384 * angle * angle * angle * angle * cube * cube;
        return size * (cubic + 1e-5 * orbits / (1 << (4 * model.Problem.Refinement))) + track.Roughness(interval);
    }

    public Vec3 Offset(in Moment moment)
    {
        var offset = Path.At(moment.Share);
        return IsSwept
            ? offset + (1 - moment.FirstCut) * FirstSweep.At(moment.Share)
                + (1 - moment.SecondCut) * SecondSweep.At(moment.Share)
            : offset;
    }

    /// <summary>The standoff across the plane that parts the arcs best.</summary>
    public Standoff At(in Moment moment)
    {
        var offset = Offset(moment);
        var covariance = IsUncertain ? (1 - moment.Share) * Early + moment.Share * Late : default;
        var nearest = NearestIfTumbling(offset, moment.Share);
        return Across(covariance.SeparatingDirection(nearest, Sigma, Required / 2), offset, covariance, moment.Share);
    }

    /// <summary>The standoff across a plane of one's own choice.</summary>
    public Standoff At(in Moment moment, Vec3 direction) =>
        Across(direction, Offset(moment), (1 - moment.Share) * Early + moment.Share * Late, moment.Share);

    /// <summary>
    /// What bounded drift costs along g. The paper measures from the Keplerian drift p − w and takes off |gᵀw|, so
    /// a perturbation w that parts the arcs counts twice against the true path p, and one that joins them not again.
    /// </summary>
    public double DriftPenalty(Vec3 g, double share) =>
        2 * (Math.Max(0, double.Lerp(g.Dot(_firstEarly), g.Dot(_firstLate), share))
            + Math.Max(0, -double.Lerp(g.Dot(_secondEarly), g.Dot(_secondLate), share)));

    /// <summary>The most that either's tumbling can take off the distance along g.</summary>
    public double TumblePenalty(Vec3 g, double share) =>
        (_firstTumble?.Along(-Axes.Inverse.Of(g), share) ?? 0) + (_secondTumble?.Along(Axes.Inverse.Of(g), share) ?? 0);

    /// <summary>Both penalties. They are convex in the share.</summary>
    public double Penalty(Vec3 g, double share) => DriftPenalty(g, share) + TumblePenalty(g, share);

    // Any direction gives a valid bound, so each may simply take its turn at closing the gap.
    private Vec3 NearestIfTumbling(Vec3 offset, double share)
    {
        if (_firstTumble is null && _secondTumble is null)
            return offset;
        var gap = Axes.Inverse.Of(offset);
        var first = _firstTumble?.Nearest(-gap, share) ?? default;
        var second = _secondTumble?.Nearest(gap + first, share) ?? default;
        if (_secondTumble is not null)
            first = _firstTumble?.Nearest(second - gap, share) ?? default;
        return Axes.Of(gap + first - second);
    }

    private Standoff Across(Vec3 g, Vec3 offset, in PositionCovariance covariance, double share)
    {
        var spread = IsUncertain ? Math.Sqrt(covariance.Along(g)) : 0;
        return new(g, offset.Norm, g.Dot(offset) - Required - Sigma * spread - Penalty(g, share), spread);
    }
}
