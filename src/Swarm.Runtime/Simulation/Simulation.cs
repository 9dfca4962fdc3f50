using System.Diagnostics;
using Akka.Actor;
using Akka.Configuration;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Flies a scenario in closed loop and audits it. Any number of runs may go on at once.</summary>
internal static class Simulation
{
    /// <summary>A system for local agents: silent, and with no claim on the process.</summary>
    public static ActorSystem CreateActorSystem() => ActorSystem.Create("swarm", ConfigurationFactory.ParseString("""
        akka {
          loglevel = off
          stdout-loglevel = off
          loggers = []
          log-dead-letters = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
          coordinated-shutdown.run-by-actor-system-terminate = off
        }
        """));

    /// <exception cref="ReentryException">A spacecraft fell to Earth.</exception>
    public static async Task<RunResult> RunAsync(
        Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var clock = Stopwatch.StartNew();
        var roster = scenario.ToAgents(options);
        var faults = scenario.ToFaultSchedule();
        var world = new TruthWorld(scenario.ToTruthSetup(roster), faults);
        world.RequireReferenceUntil(scenario.Transfer.Duration + scenario.Safety.Horizon);
        var log = new RunLog(roster, options.Observer);
        var sampler = options.Observer is { } observer ? new Sampler(roster, world, faults, log, observer) : null;
        var loop = new RunLoop(scenario, roster, world, faults, log, sampler);
        foreach (var fault in options.Injected)
            loop.Inject(fault);

        using (var own = options.Host is null && options.System is null ? CreateActorSystem() : null)
        {
            await using var host = options.Host is { } remote
                ? await remote(scenario, cancellation)
                : new LocalAgentHost(options.System ?? own!, roster);
            await loop.FlyAsync(host, options.Control ?? new RunControl(), cancellation);
        }

        var flown = clock.Elapsed.TotalSeconds;
        var safety = scenario.Safety;
        var audit = SafetyAudit.Run(
            world, safety.Plane, safety.Separation, scenario.Transfer.Duration, safety.Horizon, safety.FirstBurnAssumed,
            new ParallelOptions { CancellationToken = cancellation });
        var finals = roster.Spacecraft.Select(node => world.Frame.ToConstants(world.StateOf(node)));
        var targets = TargetMatching.Of(scenario, [.. finals]);
        var spacecraft = targets.Select((target, node) => Judge(scenario, world, node, target)).ToList();
        var total = clock.Elapsed.TotalSeconds;
        return new RunResult
        {
            Digest = log.Digest.Finish(spacecraft, audit, log.Messages),
            Audit = audit,
            Margins = log.Margins,
            Replans = log.Replans,
            NoPlanReason = log.NoPlanReason,
            Messages = log.Messages,
            Reference = scenario.Reference,
            Spacecraft = spacecraft,
            Faults = faults.All,
            Injected = loop.Injected,
            Timing = new RunTiming(total, loop.AgentSeconds, Audit: total - flown, loop.Steps),
        };
    }

    private static SpacecraftResult Judge(Scenario scenario, TruthWorld world, int node, IntegrationConstants? target)
    {
        var final = world.StateOf(node);
        var error = world.Frame.ToConstants(final) - target ?? default;
        var reached = scenario.Agents.Tolerates(error);
        var name = scenario.Spacecraft[node].Name;
        var written = scenario.AsWritten(target);
        return new(name, world.InitialStates[node], final, written, error, reached, world.BurnsOf(node))
        {
            AreaOverMass = world.Buses[node].Area / world.Buses[node].Mass,
        };
    }
}
