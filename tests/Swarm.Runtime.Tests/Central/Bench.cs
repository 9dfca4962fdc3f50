using Swarm.Agents;
using Swarm.Agents.Central;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

/// <summary>The central scheme's parts for a hub and three deputies, to be fed by hand.</summary>
internal sealed class Bench
{
    public const string Swarm = """
        epoch = "2024-01-01T00:00:00 UTC"
        reference { chief = hub, semi-major-axis = 7000 km, eccentricity = 0, inclination = 50 deg }
        truth { gravity-degree = 0, drag = off, solar-pressure = off, third-body = off }
        transfer { duration = 2 orbits, burn-spacing = 60 deg }
        safety.separation = 10 m
        spacecraft {
          hub {}
          a { initial = [0, 0, 100, 0, 100, 0], target = [0, 0, 140, 0, 140, 0] }
          b { initial = [0, 0, -100, 0, -100, 0], target = [0, 0, -140, 0, -140, 0] }
          c { initial = [0, 0, 0, 100, 0, 100], target = [0, 0, 0, 140, 0, 140] }
        }
        """;

    public Bench(params string[] settings)
    {
        Scenario = Scenario.Parse(Swarm, settings);
        Mission = new(Scenario.ToBriefing(), Scenario.ToPlanningProblem(), Scenario.Agents);
    }

    public Scenario Scenario { get; }

    public Mission Mission { get; }

    public Timetable Timetable => Mission.Timetable;

    public static Intent Planless => new(CanBurn: true, 0, [], WithinBound: false, ReplanCause.NoPlan);

    public static List<Effect> Tell(IAgent agent, double now, Stimulus stimulus)
    {
        List<Effect> effects = [];
        agent.Handle(now, stimulus, effects);
        return effects;
    }

    public static List<Effect> Tell(IAgent agent, double now, AgentId from, Message message) =>
        Tell(agent, now, new Packet(from, message.GetType().Name, message.To(from).Payload));

    public static List<Effect> Wake(IAgent agent, SetTimer timer) =>
        Tell(agent, timer.Time, new TimerElapsed(timer.Tag));

    public static List<(int Node, T Message)> Sent<T>(IEnumerable<Effect> effects) =>
    [
        .. effects.OfType<Send>().Where(send => send.Kind == typeof(T).Name)
            .Select(send => (send.To.Node, (T)(object)MessageCodec.Read(send.Payload))),
    ];

    public static SetTimer? Timer(IEnumerable<Effect> effects, AlarmKind kind) =>
        effects.OfType<SetTimer>().SingleOrDefault(timer => Alarm.Of(new(timer.Tag)).Kind == kind);

    public static string[] Logged(IEnumerable<Effect> effects) => [.. effects.OfType<Log>().Select(log => log.Kind)];

    /// <summary>An exact estimate at a round's instant: by default, that of a spacecraft that has not moved.</summary>
    public Status Status(int node, int round, Intent? intent = null, IntegrationConstants? constants = null)
    {
        var time = Timetable.Instants[round];
        var estimate = new Estimate(time, constants ?? Scenario.Spacecraft[node].Initial, 0, [.. new double[49]]);
        return new(Kepler.Propagate(Scenario.Reference, time), new(estimate, []), true, intent ?? Planless);
    }

    public Report Report(int node, int round, bool vote = true, bool remembers = true) =>
        new(round, vote, remembers, null, Status(node, round));

    /// <param name="statusOf">Null for a spacecraft that is silent.</param>
    public Situation Situation(int round, Func<int, Status?> statusOf, Ledger? ledger = null)
    {
        var poll = new Poll(Mission, ledger ?? Mission.FirstLedger);
        foreach (var node in Mission.Nodes.Where(node => statusOf(node) is not null))
            poll.Add(node, new(round, true, true, null, statusOf(node)));
        return new(Mission, round, poll);
    }

    /// <summary>A spacecraft that has booted, and has had exact fixes of its initial orbit until a time.</summary>
    public SpacecraftAgent Spacecraft(int node, double until)
    {
        var agent = new SpacecraftAgent(Mission, node);
        Tell(agent, Timetable.Start, new Boot(false, []));
        var own = Scenario.Frame.ToInertial(Scenario.Spacecraft[node].Initial);
        var chief = new Navigator(Mission.Briefing, 0);
        for (var time = Math.Floor(until / 60 - 20) * 60; time < until; time += 60)
        {
            List<Effect> broadcast = [];
            chief.Handle(time, Fix(Scenario.Reference, time), broadcast);
            Tell(agent, time, Fix(own, time));
            var (kind, payload) = broadcast.OfType<Broadcast>().Single();
            Tell(agent, time, new Packet(new(0), kind, payload));
        }

        return agent;

        static Measurement Fix(InertialState start, double time) =>
            new(new(time, Kepler.Propagate(start, time), Kepler.Propagate(start, time)), null);
    }
}
