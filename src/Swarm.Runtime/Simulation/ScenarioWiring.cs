using Swarm.Agents;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Splits a scenario into what agents are told and what only the truth knows.</summary>
internal static class ScenarioWiring
{
    public static Mission ToMission(this Scenario scenario, RunOptions? options = null)
    {
        var chief = scenario.Spacecraft.FirstOrDefault(spacecraft => spacecraft.Name == scenario.Chief);
        return new(scenario.ToPlanningProblem(), scenario.Agents, scenario.Network, chief?.Bus ?? scenario.DefaultBus)
        {
            CustomPolicy = options?.Policy,
            AuthorityLapses = options?.AuthorityLapses ?? true,
        };
    }

    public static FaultSchedule ToFaultSchedule(this Scenario scenario) => new(
        scenario.Faults,
        scenario.RandomFaults,
        [.. scenario.Spacecraft.Select(spacecraft => spacecraft.Name)],
        scenario.Transfer.Duration,
        scenario.Seed);

    public static TruthSetup ToTruthSetup(this Scenario scenario, Timetable timetable) => new()
    {
        Epoch = scenario.Epoch,
        Forces = scenario.Forces,
        Reference = scenario.Reference,
        LatitudeOrigin = scenario.LatitudeOrigin,
        Chief = scenario.Chief,
        DefaultBus = scenario.DefaultBus,
        Spacecraft =
        [
            .. scenario.Spacecraft.Select(one =>
                new TruthSpacecraft(one.Name, one.Bus, one.Initial) { InitialError = one.InitialError ?? default }),
        ],
        Seed = scenario.Seed,
        Start = timetable.Start,
        BurnTimes = timetable.Instants,
    };
}
