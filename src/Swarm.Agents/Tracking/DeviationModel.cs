using MathNet.Numerics.LinearAlgebra;
using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// How a deviation from the plan evolves: linearly, under J2 and the part of the differential drag that the plan did
/// not expect. Whatever else the planner modelled is in the planned arcs, and cancels.
/// </summary>
/// <remarks>
/// A drift is named by the constants that it would have had at the first knot, so that it keeps its name as time goes
/// on and burns simply add to it. At knot k the deviation is Φₖ (drift + δD · Σₖ), where Σₖ sums the drag so far.
/// </remarks>
internal sealed class DeviationModel
{
    /// <summary>The greatest angle of orbit between knots.</summary>
    private const double Spacing = Math.PI / 12 * 1.01;

    /// <summary>Metres: small enough to stay linear for many orbits, and far above rounding.</summary>
    private const double Nudge = 0.1;

    private readonly List<Knot> _knots = [];
    private readonly Dictionary<double, int> _knotAt = [];

    public DeviationModel(TrackingSetup setup, IReadOnlyList<double> instants, InertialState reference)
    {
        var dynamics = setup.Planner.Dynamics;
        var oblate = dynamics != PlannerDynamics.TwoBody && setup.Forces.Degree >= 2;
        var gravity = setup.Forces with
        {
            Degree = oblate ? 2 : 0,
            Order = 0,
            Drag = false,
            SolarPressure = false,
            ThirdBody = false,
        };
        var propagator = new Propagator(new ForceModel(setup.Epoch, gravity));
        var air = new ForceModel(
            setup.Epoch, gravity with { Drag = setup.Forces.Drag && dynamics == PlannerDynamics.Full });

        // The reference, and a neighbour a little off in each constant.
        var states = new InertialState[7];
        var first = RelativeFrame.About(states[6] = reference);
        for (var j = 0; j < 6; j++)
            states[j] = first.ToInertial(Nudge * IntegrationConstants.Unit(j));

        var time = instants[0];
        foreach (var stop in (double[])[.. instants, setup.End, setup.End + setup.Safety.Horizon])
        {
            var times = stop > time ? BurnGrid.Times(states[6], stop - time, Spacing) : [0];
            var start = time;
            for (var i = _knots.Count == 0 ? 0 : 1; i < times.Length; i++)
            {
                var next = i == times.Length - 1 ? stop : start + times[i];
                propagator.Advance(states, NoSurface, time, next);
                Add(time = next, states, air, setup.Safety.Plane);
            }

            _knotAt[stop] = _knots.Count - 1;
        }
    }

    public int Count => _knots.Count;

    private static Ballistics[] NoSurface { get; } = new Ballistics[7];

    public bool Covers(IReadOnlyList<double> instants) => instants.All(_knotAt.ContainsKey);

    /// <summary>The knot of a burn instant, or of the transfer's end.</summary>
    public int KnotAt(double time) => _knotAt[time];

    /// <summary>The radians of true anomaly from the first knot to this one.</summary>
    public double Angle(int knot) => _knots[knot].Angle;

    /// <summary>The drift that has this deviation at a knot.</summary>
    public IntegrationConstants Drift(int knot, in IntegrationConstants deviation, double drag) =>
        _knots[knot].Inverse * deviation - drag * _knots[knot].Dragged;

    /// <summary>A drift's deviation at a knot.</summary>
    public IntegrationConstants Deviation(int knot, in IntegrationConstants drift, double drag) =>
        _knots[knot].Transition * (drift + drag * _knots[knot].Dragged);

    /// <summary>Φ at a knot.</summary>
    public Matrix6 Transition(int knot) => _knots[knot].Transition;

    /// <summary>
    /// What a burn adds to the drift, spread evenly in time between two knots or given at once at one.
    /// </summary>
    public Matrix6x3 Effect(int from, int to)
    {
        if (from == to)
            return _knots[from].Effect;

        // Simpson's rule wherever two steps make a pair, which on the usual grid is everywhere.
        Matrix6x3 sum = default;
        for (var k = from; k < to; k++)
        {
            var (a, b) = (_knots[k], _knots[k + 1]);
            var h = b.Time - a.Time;
            if (k + 2 > to)
                return 1 / (b.Time - _knots[from].Time) * (sum + h / 2 * (a.Effect + b.Effect));
            var c = _knots[++k + 1];
            var (g, span) = (c.Time - b.Time, c.Time - a.Time);
            sum += span / 6 * ((2 - g / h) * a.Effect + span * span / (h * g) * b.Effect + (2 - h / g) * c.Effect);
        }

        return 1 / (_knots[to].Time - _knots[from].Time) * sum;
    }

    /// <summary>The point of the safety plane at which a drift lies farthest from the plan, from a knot on.</summary>
    public Stray Farthest(int from, in IntegrationConstants drift, double drag)
    {
        var (worst, offset) = (from, Vec3.Zero);
        for (var k = from; k < _knots.Count; k++)
        {
            var here = _knots[k].Position.TransposeTimes(drift) + drag * _knots[k].DraggedPosition;
            if (!(here.Dot(here) <= offset.Dot(offset)))
                (worst, offset) = (k, here);
        }

        // Between knots a sinusoid can rise by this factor.
        var rise = 1 / Math.Cos(Spacing / 2);
        var direction = offset == Vec3.Zero ? offset : offset.Unit;
        return new(rise * offset.Norm, rise * (_knots[worst].Position * direction));
    }

    private void Add(double time, InertialState[] states, ForceModel air, SafetyPlane plane)
    {
        var frame = RelativeFrame.About(states[6]);
        Matrix6 transition = default;
        for (var j = 0; j < 6; j++)
            transition.SetColumn(j, 1 / Nudge * frame.ToConstants(states[j]));
        var inverse = Matrix6.FromRows(
            Matrix<double>.Build.Dense(6, 6, (i, j) => transition[i, j]).Inverse().ToRowMajorArray());

        Matrix6 offsets = default;
        for (var j = 0; j < 6; j++)
        {
            var (r, t, n) = plane.Project(frame.Position(transition.Column(j)));
            offsets.SetColumn(j, new(r, t, n, 0, 0, 0));
        }

        var effect = inverse * frame.BurnEffect;
        var rate = effect * frame.Axes.FromInertial(air.DragPerUnitBallistic(time, states[6]));
        var (angle, dragged) = _knots is [.., var last]
            ? (last.Angle + Math.Acos(Math.Min(1, last.Radial.Dot(frame.Axes.Radial))),
                last.Dragged + (time - last.Time) / 2 * (last.DragRate + rate))
            : default;
        _knots.Add(new(
            time, angle, frame.Axes.Radial, transition, inverse, effect, rate, dragged,
            new(offsets.Row(0), offsets.Row(1), offsets.Row(2)), offsets.Position(dragged)));
    }

    /// <param name="Position">Its columns are the gradients of R, T and N in the safety plane to the drift.</param>
    private sealed record Knot(
        double Time, double Angle, Vec3 Radial, Matrix6 Transition, Matrix6 Inverse, Matrix6x3 Effect,
        IntegrationConstants DragRate, IntegrationConstants Dragged, Matrix6x3 Position, Vec3 DraggedPosition);
}

/// <summary>How far a drift strays from the plan at worst, in metres, and the gradient of that to the drift.</summary>
internal readonly record struct Stray(double Distance, IntegrationConstants Gradient);
