using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// What a spacecraft knows at one burn instant, in SI units. Lists have one entry for each open instant, and instant 0
/// is now. Nothing here is truth: it all comes from the spacecraft's filter and from the plan that it was sent.
/// </summary>
public sealed class TrackingContext
{
    private readonly Lazy<Deviations> _deviations;

    internal TrackingContext(
        TrackingSetup setup, IReadOnlyList<double> openBurnTimes, NavigationSolution solution, VehiclePlan plan)
    {
        (Setup, BurnTimes, Solution, Plan) = (setup, openBurnTimes, solution, plan);
        Period = RelativeFrame.About(solution.Reference).Period;
        var waypoints = plan.Waypoints.Where(waypoint => waypoint.Time >= Time).ToArray();
        if (!waypoints.Select(waypoint => waypoint.Time).SequenceEqual(openBurnTimes))
            throw new ArgumentException("The plan was made for other burn instants.", nameof(plan));
        PlannedConstants = [.. waypoints.Select(waypoint => waypoint.Constants)];
        Allowances = [.. waypoints.Select(waypoint => waypoint.Allowance)];
        PlannedBurns = [.. openBurnTimes.Select((time, i) => BurnAt(i, BurnAtTime(plan.Burns, time)))];
        _deviations = new(() => new(this));
    }

    /// <summary>The spacecraft's name.</summary>
    public string Spacecraft => Setup.Name;

    /// <summary>Now, in seconds from the epoch.</summary>
    public double Time => BurnTimes[0];

    /// <summary>The instants at which it may still burn.</summary>
    public IReadOnlyList<double> BurnTimes { get; }

    /// <summary>When the target is due.</summary>
    public double End => Setup.End;

    /// <summary>The reference's period now.</summary>
    public double Period { get; }

    /// <summary>The estimated position of the reference now, in GCRF.</summary>
    public Vec3 ReferencePosition => Solution.Reference.Position;

    /// <summary>The estimated velocity of the reference now, in GCRF.</summary>
    public Vec3 ReferenceVelocity => Solution.Reference.Velocity;

    /// <summary>The estimated constants now, before any burn.</summary>
    public IntegrationConstants Constants => Solution.Estimate.Constants;

    /// <summary>One sigma of each of them.</summary>
    public IntegrationConstants Sigma => Solution.Sigma;

    /// <summary>Where it should be at the end, after any burn there.</summary>
    public IntegrationConstants Target => Plan.Target ?? Plan.Final;

    /// <summary>The plan's burns, zero where it has none.</summary>
    public IReadOnlyList<Burn> PlannedBurns { get; }

    /// <summary>The plan's constants just before each instant.</summary>
    public IReadOnlyList<IntegrationConstants> PlannedConstants { get; }

    /// <summary>
    /// How far, in metres in the safety plane, the drift after each instant may stray from the planned drift without
    /// voiding the plan's certificate.
    /// </summary>
    public IReadOnlyList<double> Allowances { get; }

    /// <summary>The smallest burn that the thruster gives, in m/s. One under half of this comes to nothing.</summary>
    public double SmallestBurn => Setup.Bus.Thruster.MinImpulse / Setup.Bus.Mass;

    internal TrackingSetup Setup { get; }

    internal NavigationSolution Solution { get; }

    internal VehiclePlan Plan { get; }

    internal Deviations Deviations => _deviations.Value;

    /// <summary>The largest burn that the thruster gives at an instant, in m/s. It may be infinite, or zero.</summary>
    public double LargestBurn(int instant)
    {
        // Impulses at the two ends of the last interval have half of it each.
        var interval = Interval(instant);
        if (Setup.Bus.Thruster.Mode == ThrustMode.Impulsive && interval == 0)
            interval = (Plan.Waypoints is [.., var before, var last] ? last.Time - before.Time : GnssFix.Interval) / 2;
        else if (Setup.Bus.Thruster.Mode == ThrustMode.Impulsive && EndsWithImpulse(instant + 1))
            interval /= 2;
        return interval == 0 ? 0 : Setup.Bus.Thruster.MaxThrust / Setup.Bus.Mass * interval;
    }

    /// <summary>A burn of this size in m/s at an instant, which lasts until the next if thrust is continuous.</summary>
    public Burn BurnAt(int instant, Vec3 rtn) =>
        new(BurnTimes[instant], rtn, Setup.Bus.Thruster.Mode == ThrustMode.Continuous ? Interval(instant) : 0);

    /// <summary>The constants expected at the end, if these burns are flown in place of the plan's.</summary>
    /// <exception cref="ArgumentException">A burn is not at an open instant.</exception>
    public IntegrationConstants PredictFinal(IEnumerable<Burn> burns)
    {
        ArgumentNullException.ThrowIfNull(burns);
        var byInstant = new Vec3[BurnTimes.Count];
        foreach (var burn in burns)
        {
            var instant = InstantOf(burn.Time);
            if (instant < 0)
                throw new ArgumentException(Invariant($"No burn instant is open at {burn.Time} s."), nameof(burns));
            byInstant[instant] += burn.Rtn;
        }

        return Deviations.Final(byInstant);
    }

    /// <summary>What a burn of this size at an instant adds to the constants at the end.</summary>
    public IntegrationConstants EffectAtEnd(int instant, Vec3 rtn) => Deviations.EffectAtEnd(instant) * rtn;

    /// <summary>
    /// Whether the drift after this burn now, as the thruster would round it, keeps its allowance. Uncertainty that the
    /// plan did not expect counts against it: the execution error of a correction, and any worsening of navigation.
    /// </summary>
    public bool StaysWithinAllowance(Burn next)
    {
        var burn = Rounded(next.Rtn);
        var stray = Deviations.Stray(0, Deviations.Now + Deviations.Change(0, burn)).Distance;
        var unplanned = Deviations.AddedError(0, burn).Distance + Deviations.AddedDoubt();
        return next.Time == Time && Deviations.Allows(0, stray + unplanned);
    }

    /// <summary>The radians of mean anomaly from an instant to the end.</summary>
    internal double AngleLeft(int instant) => Math.Tau * (End - BurnTimes[instant]) / Period;

    /// <summary>The nearest burn that the thruster gives.</summary>
    internal Vec3 Rounded(Vec3 rtn) => Setup.Bus.Thruster.Quantise(rtn, Setup.Bus.Mass);

    /// <summary>The decision as it can be flown, or a request to replan that says what is wrong with it.</summary>
    internal TrackingDecision Validate(TrackingDecision? decision)
    {
        if (decision is null)
            return TrackingDecision.Replan("its tracking policy gave no decision");
        if (decision.ReplanReason is not null)
            return decision;

        List<Burn> burns = [];
        foreach (var (time, rtn, _) in decision.Burns)
        {
            var instant = InstantOf(time);
            var fault = instant < 0 ? "is not at an open burn instant"
                : burns is [.., var last] && last.Time == time ? "is the second at that instant"
                : !double.IsFinite(rtn.Norm) ? "is not finite"
                : rtn.Norm > LargestBurn(instant) * (1 + 1e-6) + 1e-9 ? "exceeds the thrust limit"
                : null;
            if (fault is not null)
                return TrackingDecision.Replan(Invariant($"its tracking policy's burn at {time:0.###} s {fault}"));
            burns.Add(BurnAt(instant, rtn));
        }

        return TrackingDecision.Fly(burns);
    }

    private bool EndsWithImpulse(int instant) => instant < BurnTimes.Count && Interval(instant) == 0;

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    private static Vec3 BurnAtTime(IReadOnlyList<Burn> burns, double time) =>
        burns.FirstOrDefault(burn => burn.Time == time).Rtn;

    private int InstantOf(double time) =>
        Enumerable.Range(0, BurnTimes.Count).FirstOrDefault(instant => BurnTimes[instant] == time, -1);

    private double Interval(int instant) =>
        (instant + 1 < BurnTimes.Count ? BurnTimes[instant + 1] : End) - BurnTimes[instant];
}
