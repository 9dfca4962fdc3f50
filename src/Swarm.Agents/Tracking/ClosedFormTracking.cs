using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// The paper's baseline: every 1.5 orbits, three along-track and two cross-track burns are added to the plan's to null
/// the miss expected at the end. The periods count back from the end, so that the last has room for all five. It does
/// not look at the allowances; only the planner's sanity check stands between it and an unsafe arc.
/// </summary>
internal sealed class ClosedFormTracking : ITrackingPolicy
{
    private const double Window = 3 * Math.PI;

    /// <summary>Radians by which the period's own oscillation may shift an instant.</summary>
    private const double Slack = 0.15;

    /// <summary>What a metre left uncorrected counts for against fuel, in units of n × 1 m.</summary>
    private const double MissPrice = 4;

    private readonly Dictionary<double, Vec3> _corrections = [];
    private VehiclePlan? _plan;
    private int _window;

    public TrackingDecision Decide(TrackingContext context)
    {
        var window = WindowOf(context, 0);
        if (!ReferenceEquals(_plan, context.Plan))
        {
            // A new plan starts from the estimate, and needs no correction before the next period.
            (_plan, _window) = (context.Plan, window);
            _corrections.Clear();
        }
        else if (window != _window)
        {
            _window = window;
            Correct(context, Enumerable.Range(0, context.BurnTimes.Count)
                .Count(instant => WindowOf(context, instant) == window && context.LargestBurn(instant) > 0));
        }

        return TrackingDecision.Fly(context.PlannedBurns.Select((burn, instant) =>
        {
            var (rtn, limit) = (burn.Rtn + _corrections.GetValueOrDefault(burn.Time), context.LargestBurn(instant));
            return burn with { Rtn = rtn.Norm > limit ? limit * rtn.Unit : rtn };
        }));
    }

    private static int WindowOf(TrackingContext context, int instant) =>
        (int)(Math.Max(0, context.AngleLeft(instant) - Slack) / Window);

    /// <summary>The instant nearest to an angle after another, among the first so many.</summary>
    private static int Later(TrackingContext context, int instant, double angle, int count) =>
        Enumerable.Range(0, count).MinBy(other =>
            Math.Abs(context.AngleLeft(instant) - context.AngleLeft(other) - angle));

    /// <summary>
    /// The sizes of burns along one axis that best give a change, by Gram-Schmidt, and what they leave.
    /// </summary>
    private static (double[] Sizes, IntegrationConstants Left) Fit(
        IntegrationConstants[] effects, IntegrationConstants change)
    {
        var basis = effects.ToArray();
        for (var i = 0; i < basis.Length; i++)
        {
            for (var j = 0; j < i; j++)
                basis[i] -= basis[i].Dot(basis[j]) / basis[j].Dot(basis[j]) * basis[j];
        }

        var sizes = new double[effects.Length];
        for (var i = effects.Length - 1; i >= 0; i--)
        {
            sizes[i] = change.Dot(basis[i]) / basis[i].Dot(basis[i]);
            change -= sizes[i] * effects[i];
        }

        return (sizes, change);
    }

    private void Correct(TrackingContext context, int count)
    {
        _corrections.Clear();
        var needed = context.Target - context.PredictFinal(context.PlannedBurns);

        // Along track, the burns lie half an orbit apart, on the line along which the eccentricity vector must move.
        // Across it, two neighbouring instants stand in for the ideal one that lies between them.
        var price = MissPrice * Math.Tau / context.Period;
        var starts = Enumerable.Range(0, count);
        Add(new(0, 1, 0), c => c with { C5 = 0, C6 = 0 }, starts.Select(
            i => (int[])[i, Later(context, i, Math.PI, count), Later(context, i, Math.Tau, count)]));
        Add(new(0, 0, 1), c => new(0, 0, 0, 0, c.C5, c.C6), starts.Select(i => (int[])[i, Math.Min(i + 1, count - 1)]));

        void Add(Vec3 axis, Func<IntegrationConstants, IntegrationConstants> part, IEnumerable<int[]> choices)
        {
            var best = (
                from choice in choices
                let instants = choice.Distinct().ToArray()
                let fit = Fit([.. instants.Select(i => part(context.EffectAtEnd(i, axis)))], part(needed))
                let cost = fit.Sizes.Sum(Math.Abs) + price * Math.Sqrt(fit.Left.Dot(fit.Left))
                where double.IsFinite(cost)
                orderby cost
                select instants.Zip(fit.Sizes)).FirstOrDefault([]);
            foreach (var (instant, size) in best)
            {
                var time = context.BurnTimes[instant];
                _corrections[time] = _corrections.GetValueOrDefault(time) + size * axis;
            }
        }
    }
}
