using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The reference under the planner's dynamics, at samples from the oldest estimate to the end of the horizon. Every
/// estimate, burn instant and burn end is a sample. Interval s runs from sample s to sample s + 1.
/// </summary>
internal sealed class ReferenceTrack
{
    /// <summary>Instants nearer to each other than this many seconds are one.</summary>
    public const double SameInstant = 1e-6;

    // Three samples to the usual 30° between burns. Finite burns get twice as many, as they can be cut anywhere,
    // and so do the most eccentric orbits.
    private const double LongestAngle = 10.5 * Math.PI / 180;

    private readonly List<double> _times = [];
    private readonly List<RelativeFrame> _frames = [];
    private readonly List<double> _tilts = [], _angles = [], _roughness = [];
    private readonly List<IntervalFlight> _flights = [];
    private readonly PlannerForces _forces;
    private readonly Ballistics _ballistics;
    private readonly LatitudeOrigin _origin;
    private readonly SafetyPlane _plane;

    /// <param name="burns">Burns that need samples of their own, beside the problem's.</param>
    public ReferenceTrack(PlanningProblem problem, IReadOnlyCollection<Burn> burns)
    {
        _forces = new(problem.Epoch, problem.Forces, problem.Planner.Dynamics, problem.ReferenceTime);
        (_ballistics, _plane) = (problem.ReferenceBallistics, problem.Safety.Plane);
        var frame = RelativeFrame.About(problem.Reference, problem.LatitudeOrigin);
        (Eccentricity, _origin) = (frame.Eccentricity, frame.Origin);

        var start = burns.Select(burn => burn.Time).Append(problem.Start).Min();
        var knots = Knots(problem, burns);
        var finite = problem.Vehicles.Any(vehicle => vehicle.Bus.Thruster.Mode == ThrustMode.Continuous)
            || burns.Any(burn => burn.Duration > 0);
        var oldest = knots[0] < problem.ReferenceTime - SameInstant
            ? Propagator.Advance(problem.Reference, _ballistics, problem.ReferenceTime, knots[0])
            : problem.Reference;
        var roughness = new Roughness(_forces.Model, [.. problem.Vehicles.Select(problem.Excess)]);
        Add(knots[0], oldest);
        foreach (var knot in knots.Skip(1))
        {
            var canBeCut = finite && knot <= problem.End + SameInstant;
            var longest = LongestAngle / (canBeCut ? 2 : 1 + Math.Pow(Eccentricity, 4)) / (1 << problem.Refinement);
            while (_times[^1] < knot)
            {
                var (time, error) = roughness.Shorten(_frames[^1].Reference, _times[^1], NextTime(knot, longest));
                _roughness.Add(error);
                Extend(time, problem);
            }
        }

        Start = IndexOf(start);
        End = IndexOf(problem.End);
    }

    public Propagator Propagator => _forces.Propagator;

    public double Eccentricity { get; }

    public bool HasDrag => _forces.Model.Settings.Drag;

    /// <summary>The sample from which separation counts.</summary>
    public int Start { get; }

    /// <summary>The sample at the transfer's end.</summary>
    public int End { get; }

    /// <summary>The sample at the horizon's end, which is also the number of intervals.</summary>
    public int Last => _times.Count - 1;

    public double Time(int sample) => _times[sample];

    public double Time(int interval, double share) => _times[interval] + share * Duration(interval);

    public double Duration(int interval) => _times[interval + 1] - _times[interval];

    /// <summary>The interval's length in radians of the fastest motion in it.</summary>
    public double Angle(int interval) => _angles[interval];

    /// <summary>The metres that abrupt drag or sunlight can add to the error of a pair's cubic.</summary>
    public double Roughness(int interval) => _roughness[interval];

    public ref readonly RelativeFrame Frame(int sample) => ref CollectionsMarshal.AsSpan(_frames)[sample];

    public IntervalFlight Flight(int interval) => _flights[interval];

    /// <summary>The sample at this instant, or −1 if there is none.</summary>
    public int IndexOf(double time)
    {
        var found = _times.BinarySearch(time + SameInstant);
        var index = found >= 0 ? found : ~found - 1;
        return index >= 0 && time - _times[index] <= SameInstant ? index : -1;
    }

    /// <summary>An offset's position in the safety plane's coordinates, and the true rate of that position.</summary>
    public RelativeState StateOf(int sample, in InertialState offset)
    {
        ref readonly var frame = ref Frame(sample);
        var position = frame.Axes.FromInertial(offset.Position);
        var spin = new Vec3(_tilts[sample], 0, frame.AngularRate);
        var rtn = new RelativeState(position, frame.Axes.FromInertial(offset.Velocity) - spin.Cross(position));
        return _plane.Coordinates(rtn, frame.Reference);
    }

    /// <summary>The constants of a state that <see cref="StateOf"/> gave.</summary>
    public IntegrationConstants ConstantsOf(int sample, in RelativeState state)
    {
        ref readonly var frame = ref Frame(sample);
        var (position, velocity) = _plane.Rectilinear(state, frame.Reference);
        var tilting = new Vec3(_tilts[sample], 0, 0).Cross(position);
        return frame.ToConstants(frame.FromRtn(new(position, velocity + tilting)));
    }

    /// <summary>Roughly the radians by which a position is ahead of the reference, or behind it.</summary>
    public double Phase(int sample, Vec3 position) => Math.Abs(position.Y) / Frame(sample).Reference.Position.Norm;

    /// <summary>From the RTN axes of a spacecraft at this position to the safety plane's coordinates.</summary>
    public Turn AxesAt(int sample, Vec3 position) => _plane == SafetyPlane.RadialNormal
        ? Turn.None
        : Turn.Towards(Frame(sample).Reference.Position.Norm + position.X, position.Y);

    public InertialState OffsetOf(int sample, IntegrationConstants constants) =>
        Frame(sample).ToInertial(constants).Minus(Frame(sample).Reference);

    public IntegrationConstants ConstantsOf(int sample, in InertialState offset) =>
        Frame(sample).ToConstants(Frame(sample).Reference.Plus(offset));

    /// <summary>The offset just after an impulse, which is given in the spacecraft's own RTN frame.</summary>
    public InertialState Kick(int sample, in InertialState offset, Vec3 deltaV) =>
        offset.Plus(new(default, RtnFrame.Of(Frame(sample).Reference.Plus(offset)).ToInertial(deltaV)));

    private static List<double> Knots(PlanningProblem problem, IReadOnlyCollection<Burn> burns)
    {
        var all = burns.Concat(problem.Vehicles.SelectMany(vehicle => vehicle.Committed)).ToList();
        var end = all.Select(burn => burn.End).Append(problem.End).Append(problem.Start).Max();

        // Without a horizon the last arcs would have no interval to be judged in.
        double[] instants =
        [
            problem.ReferenceTime, problem.End, end + Math.Max(problem.Safety.Horizon, 1e-3), .. problem.BurnTimes,
            .. problem.Vehicles.Select(vehicle => vehicle.Estimate.Time),
            .. all.Select(burn => burn.Time), .. all.Select(burn => burn.End),
        ];
        Array.Sort(instants);
        List<double> knots = [instants[0]];
        foreach (var instant in instants)
        {
            if (instant - knots[^1] > SameInstant)
                knots.Add(instant);
        }

        return knots;
    }

    // The rate of the local dynamics, raised to that of the true anomaly at perigee.
    private double Pace(double radius) => Math.Sqrt(Earth.Mu * (1 + Eccentricity) / (radius * radius * radius));

    private double NextTime(double knot, double longest)
    {
        var (position, velocity) = _frames[^1].Reference;
        var (radius, left) = (position.Norm, knot - _times[^1]);
        var climb = position.Dot(velocity) / radius * longest / Pace(radius);
        var steps = Math.Ceiling(left * Pace(radius + Math.Min(0, climb)) / longest);
        return steps <= 1 ? knot : _times[^1] + left / steps;
    }

    private void Extend(double time, PlanningProblem problem)
    {
        var (from, step) = (_frames[^1].Reference, time - _times[^1]);
        var flight = new IntervalFlight(_forces, from, _ballistics, _times[^1], time);
        _flights.Add(flight);
        _angles.Add(step * Pace(Math.Min(from.Position.Norm, flight.End.Position.Norm)));
        Add(time, Math.Abs(time - problem.ReferenceTime) <= SameInstant ? problem.Reference : flight.End);
    }

    private void Add(double time, InertialState state)
    {
        var frame = RelativeFrame.About(state, _origin);
        _times.Add(time);
        _frames.Add(frame);

        // A pull out of the orbit's plane turns the frame about its radial axis.
        var pull = _forces.Model.Acceleration(time, state, _ballistics);
        _tilts.Add(pull.Dot(frame.Axes.Normal) / state.Velocity.Dot(frame.Axes.Tangential));
    }
}
