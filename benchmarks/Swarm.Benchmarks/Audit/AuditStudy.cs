using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Benchmarks;

/// <summary>The cost of the audit alone, on flights of small random burns that are all under one plan.</summary>
internal sealed class AuditStudy : IStudy
{
    public string Name => "audit";

    public string Summary => "CPU time of the safety audit, beside that of propagating its arcs";

    public Task<int> RunAsync(string[] arguments)
    {
        Console.WriteLine("| Scenario | Thrust | Arcs | Audit, CPU s | Propagation alone, CPU s |");
        Console.WriteLine("|---|---|---|---|---|");
        Measure("visors-5-orbit", every: 1, continuous: false, repeats: 10);
        Measure("visors-5-orbit", every: 1, continuous: true, repeats: 3);
        Measure("swarm-100", every: 1, continuous: false, repeats: 1);
        Measure("swarm-100", every: 4, continuous: true, repeats: 1);
        return Task.FromResult(0);
    }

    private static void Measure(string name, int every, bool continuous, int repeats)
    {
        var scenario = Scenario.Load(name, []);
        var (world, safety) = (Fly(scenario, every, continuous), scenario.Safety);
        AuditResult Audit() =>
            SafetyAudit.Run(world, safety.Plane, safety.Separation, scenario.Transfer.Duration, safety.Horizon);

        var result = Audit();
        var audit = CpuSeconds(() => Audit(), repeats);
        var propagation = CpuSeconds(() => Propagate(result), repeats);
        var thrust = continuous ? "continuous" : "impulsive";
        Console.WriteLine($"| `{name}` | {thrust} | {result.Arcs.Count} | {audit:F2} | {propagation:F2} |");
    }

    private static TruthWorld Fly(Scenario scenario, int every, bool continuous)
    {
        var agents = scenario.ToAgents();
        var world = new TruthWorld(scenario.ToTruthSetup(agents), new());
        var random = new RandomStream(scenario.Seed, "audit study");
        for (var k = 0; k + 1 < agents.BurnTimes.Count; k += every)
        {
            var (time, next) = (agents.BurnTimes[k], agents.BurnTimes[k + 1]);
            foreach (var (i, _) in scenario.Spacecraft.Index().Where(one => one.Item.Target is not null))
                world.Fire(i, new(time, random.Normal3(2e-3), continuous ? next - time : 0), planVersion: 1);
        }

        world.AdvanceTo(scenario.Transfer.Duration);
        return world;
    }

    /// <summary>One state for each arc, from its start to the audit's end, all in one batch.</summary>
    private static void Propagate(AuditResult audit)
    {
        var propagator = new Propagator(audit.Flight.Forces);
        var starts = audit.Arcs.Select(approach => approach.Arc.Start).Order().ToList();
        var instants = starts.Distinct().Append(audit.Until).ToList();
        var states = new InertialState[starts.Count];
        var ballistics = starts.Select(_ => audit.Flight.ReferenceBallistics).ToArray();
        states[0] = audit.Flight.Reference;
        foreach (var (from, to) in instants.Zip(instants.Skip(1)))
        {
            var count = starts.FindLastIndex(start => start <= from) + 1;
            Array.Fill(states, states[0]);
            propagator.Advance(states.AsSpan(..count), ballistics.AsSpan(..count), from, to);
        }
    }

    private static double CpuSeconds(Action work, int repeats)
    {
        var before = Environment.CpuUsage.UserTime;
        for (var k = 0; k < repeats; k++)
            work();
        return (Environment.CpuUsage.UserTime - before).TotalSeconds / repeats;
    }
}
