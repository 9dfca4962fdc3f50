using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Planner.Tests;

/// <summary>Planning problems for tests: the built-in scenarios, and small swarms in a circular low orbit.</summary>
internal static class Problems
{
    public static PlanningProblem Load(string name, params string[] overrides) =>
        Scenario.Load(name, overrides).ToPlanningProblem();

    /// <summary>Two-body motion, two orbits and a horizon of one, ε = 20 m in 3-D, and nothing uncertain.</summary>
    public static PlanningProblem Circular(params Vehicle[] vehicles) => About(0, vehicles);

    public static PlanningProblem About(double eccentricity, params Vehicle[] vehicles)
    {
        var orbit = new KeplerianElements(6.9e6 / (1 - eccentricity), eccentricity, 1.1, 0.3, 0, 0);
        return new()
        {
            Epoch = Epoch.Parse("2024-03-01T00:00:00 UTC"),
            Forces = ForceSettings.TwoBody,
            Reference = orbit.ToState(),
            ReferenceBallistics = new Bus().Ballistics,
            Period = orbit.Period,
            BurnTimes = BurnGrid.Times(orbit.ToState(), 2 * orbit.Period, Math.PI / 6),
            End = 2 * orbit.Period,
            Safety = new() { Separation = 20, Horizon = orbit.Period, Sigma = 0 },
            Planner = new(),
            Vehicles = vehicles,
        };
    }

    public static Vehicle Hub { get; } = GeneratedSwarm.Certain("hub", default) with { IsChief = true };

    public static Vehicle At(string name, IntegrationConstants initial, IntegrationConstants? target = null) =>
        GeneratedSwarm.Certain(name, initial, target);

    public static IReadOnlyList<Burn>[] Burns(this PlanResult plan) => [.. plan.Vehicles.Select(own => own.Burns)];

    /// <summary>The forces that the planner is meant to model.</summary>
    public static ForceSettings Modelled(this PlanningProblem problem) => problem.Planner.Dynamics switch
    {
        PlannerDynamics.TwoBody => ForceSettings.TwoBody,
        PlannerDynamics.J2 => ForceSettings.J2,
        _ => problem.Forces,
    };

    /// <summary>Plans, and has the judge confirm that the plan is safe and arrives.</summary>
    public static PlanResult PlanAndJudge(PlanningProblem problem, double mostMiss = 0.05)
    {
        var plan = TransferPlanner.Plan(problem);
        Assert.True(plan.Safe, plan.Reason);
        var judgement = PlanJudge.Judge(problem, plan, problem.Modelled());
        var least = problem.Safety.Separation + problem.Safety.Margin;
        Assert.InRange(judgement.Passive.Separation, least, double.PositiveInfinity);
        Assert.InRange(judgement.TargetMiss, 0, mostMiss);
        Assert.InRange(plan.LowerBound, 0, plan.Objective * 1.0002);
        return plan;
    }
}
