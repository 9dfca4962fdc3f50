using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>Reads <c>transfer</c>, <c>safety</c> and <c>planner</c>, as far as the planner needs them.</summary>
internal static class PlanningSections
{
    private const double DefaultSpacing = 30 * (Math.PI / 180);

    public static TransferSettings Transfer(Section transfer, double period)
    {
        var durations = new Interval(1, Limits.Orbits * period, $"between 1 s and the limit of {Limits.Orbits} orbits");
        var duration = transfer["duration"].Required("2 orbits").Quantity(Dimension.Duration, durations) ?? period;
        var spacing = transfer["burn-spacing"].Quantity(Dimension.Angle, Interval.Positive) ?? DefaultSpacing;
        var instants = Math.Ceiling(duration / period * Math.Tau / spacing);
        if (instants > Limits.BurnInstants)
        {
            transfer["burn-spacing"].Refuse(
                $"this gives {Quote.Number(instants)} burn instants, more than the limit of {Limits.BurnInstants}");
        }

        return new(duration, spacing, transfer["assignment"].Choice(("fixed", false), ("free", true)) ?? false);
    }

    public static SafetySettings Safety(Section safety, double period)
    {
        var usual = new SafetySettings { Separation = 0, Horizon = period };
        var horizons = new Interval(0, Limits.Orbits * period, $"between 0 and the limit of {Limits.Orbits} orbits");
        return new()
        {
            Separation = safety["separation"].Required("10 m").Quantity(Dimension.Length, Interval.Positive) ?? 0,
            Horizon = safety["horizon"].Quantity(Dimension.Duration, horizons) ?? usual.Horizon,
            Sigma = safety["sigma"].Quantity(Dimension.Number, new(0, 100)) ?? usual.Sigma,
            Margin = safety["margin"].Quantity(Dimension.Length, Interval.NotNegative) ?? usual.Margin,
            Plane = safety["plane"].Choice(
                ("3d", SafetyPlane.ThreeD), ("rn", SafetyPlane.RadialNormal), ("rt", SafetyPlane.RadialTangential))
                ?? usual.Plane,
            FirstBurnAssumed =
                safety["first-burn"].Choice(("may-fail", false), ("assumed", true)) ?? usual.FirstBurnAssumed,
            Method = safety["method"].Choice<SafetyMethod>() ?? usual.Method,
            Drift = safety["drift"].Choice<DriftModel>() ?? usual.Drift,
        };
    }

    public static PlannerSettings Planner(Section planner)
    {
        var usual = new PlannerSettings();
        return new()
        {
            Dynamics = planner["dynamics"].Choice<PlannerDynamics>() ?? usual.Dynamics,
            Cost = planner["cost"].Choice<CostKind>() ?? usual.Cost,
            ProcessNoise =
                planner["process-noise"].Quantity(Dimension.Length, Interval.NotNegative) ?? usual.ProcessNoise,
        };
    }
}
