using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Judge;

/// <summary>What the judge saw. Distances are metres in the safety plane.</summary>
/// <param name="Passive">The least distance between any two arcs of different vehicles.</param>
/// <param name="Flown">The least distance when no burn fails.</param>
/// <param name="Finals">Each vehicle's constants at the transfer's end.</param>
internal sealed record Judgement(Encounter Passive, Encounter Flown, IReadOnlyList<IntegrationConstants> Finals)
{
    /// <summary>The largest error of any constant of any vehicle that has a target.</summary>
    public double TargetMiss { get; init; }
}

/// <summary>Two arcs at their closest, each named by its vehicle and the time at which it lost control.</summary>
internal readonly record struct Encounter(double Separation, double Time, (int, double) First, (int, double) Second)
{
    public static Encounter None => new(double.PositiveInfinity, 0, default, default);
}

/// <summary>
/// Judges a plan by brute force, with none of the planner's model or search: it integrates every arc in inertial
/// space and measures every pair of them at every sample. It knows nothing of uncertainty.
/// </summary>
internal sealed class PlanJudge
{
    // Between samples an arc is taken as straight, which errs by 1e-5 of the size of the relative orbit.
    private const int SamplesPerOrbit = 720;

    // How many moments of each finite burn are tried for a loss of control.
    private const int CutsPerBurn = 12;

    private readonly PlanningProblem _problem;
    private readonly Burn[][] _burns;
    private readonly JudgeDynamics _dynamics;

    // The reference, then each vehicle as flown, then the arcs as they branch off.
    private readonly List<JudgedBody> _bodies = [];
    private readonly int _vehicles;

    private PlanJudge(PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns, ForceSettings forces)
    {
        (_problem, _vehicles) = (problem, problem.Vehicles.Count);
        _burns = [.. problem.Vehicles.Select((vehicle, k) => vehicle.Committed.Concat(burns[k]).ToArray())];
        _dynamics = new(problem.Epoch, forces);

        var frame = RelativeFrame.About(problem.Reference);
        _bodies.Add(new(-1, problem.Reference, problem.ReferenceBallistics));
        foreach (var (k, vehicle) in problem.Vehicles.Index())
        {
            if (vehicle.Estimate.Time != problem.ReferenceTime)
                throw new ArgumentException("The judge needs every estimate at the reference's instant.");
            _bodies.Add(new(k, frame.ToInertial(vehicle.Estimate.Constants), vehicle.Bus.Ballistics));
        }
    }

    /// <param name="forces">What acts, such as <see cref="ForceSettings.TwoBody"/> or the problem's own.</param>
    public static Judgement Judge(PlanningProblem problem, PlanResult plan, ForceSettings forces)
    {
        var judgement = Judge(problem, [.. plan.Vehicles.Select(vehicle => vehicle.Burns)], forces);
        return judgement with { TargetMiss = Miss(judgement.Finals, plan.Vehicles.Select(vehicle => vehicle.Target)) };
    }

    /// <param name="burns">For each vehicle in the problem's order.</param>
    public static Judgement Judge(
        PlanningProblem problem, IReadOnlyList<IReadOnlyList<Burn>> burns, ForceSettings forces) =>
        new PlanJudge(problem, burns, forces).Fly();

    private static double Miss(
        IReadOnlyList<IntegrationConstants> finals, IEnumerable<IntegrationConstants?> targets) =>
        finals.Zip(targets, (final, target) => (final - target)?.ToArray().Max(Math.Abs) ?? 0).DefaultIfEmpty().Max();

    private Judgement Fly()
    {
        var times = Times();
        var (passive, flown) = (new ClosestPair(), new ClosestPair());
        IntegrationConstants[] finals = [];
        for (var i = 0; i < times.Length; i++)
        {
            var (now, next) = (times[i], times[Math.Min(i + 1, times.Length - 1)]);
            for (var k = 0; k < _vehicles; k++)
                Act(k, now);
            if (now == _problem.End)
            {
                var frame = RelativeFrame.About(_bodies[0].State);
                finals = [.. _bodies.GetRange(1, _vehicles).Select(body => frame.ToConstants(body.State))];
            }

            Locate();
            _dynamics.Advance(_bodies, now, next);
            Locate();
            if (now < _problem.Start)
                continue;
            passive.Search(_bodies.Skip(1), now, next);
            flown.Search(_bodies.Skip(1).Take(_vehicles), now, next);
        }

        var miss = Miss(finals, _problem.Vehicles.Select(vehicle => vehicle.Target));
        return new(passive.Least, flown.Least, finals) { TargetMiss = miss };
    }

    /// <summary>Branches off an arc wherever control may be lost, and then carries out the burn.</summary>
    private void Act(int vehicle, double now)
    {
        var body = _bodies[1 + vehicle];
        var mayFail = _burns[vehicle].Any(burn =>
            Cuts(burn).Contains(now) && !(_problem.FirstBurnIsCertain && burn.Time == _problem.Start));
        if (mayFail)
            _bodies.Add(new(vehicle, body.State, body.Ballistics) { FailureTime = now });

        body.Thrust = default;
        foreach (var burn in _burns[vehicle])
        {
            var state = body.State;
            if (burn.Duration == 0 && burn.Time == now)
                body.State = state with { Velocity = state.Velocity + RtnFrame.Of(state).ToInertial(burn.Rtn) };
            else if (burn.Time <= now && now < burn.End)
                body.Thrust += burn.Rtn / burn.Duration;
        }
    }

    private void Locate()
    {
        var reference = _bodies[0].State;
        var axes = RtnFrame.Of(reference);
        foreach (var body in _bodies)
        {
            body.Before = body.Position;
            var (x, y, z) = axes.FromInertial(body.State.Position);
            body.Position = _problem.Safety.Plane switch
            {
                SafetyPlane.RadialNormal => new(double.Hypot(x, y) - reference.Position.Norm, 0, z),
                SafetyPlane.RadialTangential => new(x - reference.Position.Norm, y, 0),
                _ => new(x - reference.Position.Norm, y, z),
            };
        }
    }

    private static IEnumerable<double> Cuts(Burn burn) =>
        Enumerable.Range(0, burn.Duration > 0 ? CutsPerBurn : 1)
            .Select(i => burn.Time + burn.Duration * i / CutsPerBurn);

    // Even in time and even in angle, so that neither apogee nor perigee is sampled thinly.
    private double[] Times()
    {
        double start = _problem.ReferenceTime, end = _problem.End + _problem.Safety.Horizon;
        SortedSet<double> times = [start, _problem.Start, _problem.End, end];
        times.UnionWith(_burns.SelectMany(burns => burns).SelectMany(burn => Cuts(burn).Append(burn.End)));
        for (var t = start; t < end;)
        {
            var (position, velocity) = Kepler.Propagate(_problem.Reference, t - start);
            var turn = Math.Tau * position.Dot(position) / position.Cross(velocity).Norm;
            times.Add(t += Math.Min(turn, _problem.Period) / SamplesPerOrbit);
        }

        return [.. times.Where(t => t >= start && t <= end)];
    }
}
