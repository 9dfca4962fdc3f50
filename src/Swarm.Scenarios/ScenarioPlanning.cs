using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios;

/// <summary>Poses a scenario to the planner.</summary>
internal static class ScenarioPlanning
{
    /// <summary>The problem as it stands at the epoch, with the navigation that the spacecraft can expect.</summary>
    public static PlanningProblem ToPlanningProblem(this Scenario scenario)
    {
        var chief = scenario.Spacecraft.FirstOrDefault(spacecraft => spacecraft.Name == scenario.Chief);
        var ballistics = (chief?.Bus ?? scenario.DefaultBus).Ballistics;
        var times = BurnGrid.Times(scenario.Reference, scenario.Transfer.Duration, scenario.Transfer.BurnSpacing);
        return new()
        {
            Epoch = scenario.Epoch,
            Forces = scenario.Forces,
            Reference = scenario.Reference,
            LatitudeOrigin = scenario.LatitudeOrigin,
            ReferenceBallistics = ballistics,
            Period = scenario.Period,
            BurnTimes = times,
            FinalInterval = times is [.., var before, var last] ? last - before : null,
            TargetTolerance = scenario.Agents.Tolerance,
            End = scenario.Transfer.Duration,
            Safety = scenario.Safety,
            Planner = scenario.Planner,
            FreeAssignment = scenario.Transfer.FreeAssignment,
            TrackingBound = scenario.Agents.TrackingBound,
            Vehicles = [.. scenario.Spacecraft.Select(ToVehicle)],
        };

        Vehicle ToVehicle(SpacecraftSpec spacecraft)
        {
            var drag = spacecraft.Bus.Ballistics.Drag - ballistics.Drag;
            return new(spacecraft.Name, spacecraft.Bus, Estimate.Expected(0, spacecraft.Initial, drag))
            {
                Target = spacecraft.Target,
                InitialError = spacecraft.InitialError,
                HasDifferentialFixes = chief is not null,
                IsChief = spacecraft.Name == scenario.Chief,
            };
        }
    }
}
