using Swarm.Agents;
using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Splits a scenario into what agents are told and what only the truth knows.</summary>
internal static class ScenarioWiring
{
    public static Briefing ToBriefing(this Scenario scenario)
    {
        var nodes = scenario.Spacecraft.Select(one => one.Name).Append(NetworkSettings.Ground).Index()
            .ToDictionary(node => node.Item, node => node.Index);
        int? chief = scenario.Chief is { } name ? nodes[name] : null;
        var referenceBus = chief is { } node ? scenario.Spacecraft[node].Bus : scenario.DefaultBus;
        return new()
        {
            Spacecraft =
            [
                .. scenario.Spacecraft.Select(one => new BriefedSpacecraft(one.Name, one.Bus, one.Initial, one.Target)),
            ],
            Chief = chief,
            Period = scenario.Period,
            Duration = scenario.Transfer.Duration,
            Separation = scenario.Safety.Separation,
            Horizon = scenario.Safety.Horizon,
            BurnTimes =
                [.. BurnGrid.Times(scenario.Reference, scenario.Transfer.Duration, scenario.Transfer.BurnSpacing)],
            Orbit = new(scenario.Epoch, scenario.Forces, scenario.Reference, scenario.Frame.Origin, referenceBus),
            UsualLink = Believed(scenario.Network.Default),
            OtherLinks = scenario.Network.Overrides
                .ToDictionary(link => (nodes[link.Key.From], nodes[link.Key.To]), link => Believed(link.Value)),
        };

        static LinkBelief Believed(LinkSettings link) => new(link.Delay + link.Jitter, link.Bandwidth);
    }

    /// <summary>The agents of the user's scheme, or else of the built-in one.</summary>
    public static AgentRoster ToAgents(this Scenario scenario, RunOptions? options = null)
    {
        var briefing = scenario.ToBriefing();
        var scheme = options?.Scheme
            ?? BuiltInSchemes.Create(briefing, scenario.ToPlanningProblem(), scenario.Agents, options?.Policy);
        return new(scheme, briefing);
    }

    public static FaultSchedule ToFaultSchedule(this Scenario scenario) => new(
        scenario.Faults,
        scenario.RandomFaults,
        [.. scenario.Spacecraft.Select(spacecraft => spacecraft.Name)],
        scenario.Transfer.Duration,
        scenario.Seed);

    public static TruthSetup ToTruthSetup(this Scenario scenario, AgentRoster agents) => new()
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
        Start = agents.Start,
        BurnTimes = agents.BurnTimes,
    };
}
