using Swarm.Checker;
using Swarm.Dynamics;
using Swarm.Kernel;

namespace Swarm.Runtime.Tests;

/// <summary>Flies small schemes through the public types alone.</summary>
public class ContractTests
{
    private const string Line = """
        epoch = "2024-01-01T00:00:00 UTC"
        reference { chief = a, semi-major-axis = 7000 km, eccentricity = 0, inclination = 50 deg }
        truth { gravity-degree = 0, drag = off, solar-pressure = off, third-body = off }
        transfer.duration = 1 orbit
        safety.separation = 20 m
        links.delay = 5 s
        spacecraft {
          a {}
          b { initial.roe = [0, 100, 0, 0, 0, 0], target.roe = [0, 200, 0, 0, 0, 0] }
          c { initial.roe = [0, 200, 0, 0, 0, 0], target.roe = [0, 100, 0, 0, 0, 0] }
        }
        """;

    private static readonly Vec3 Along = new(0, 1e-3, 0);

    public static TheoryData<int, string> BadEffects => [.. Bad.Index().Select(one => (one.Index, one.Item.Cause))];

    private static (Effect Effect, string Cause)[] Bad =>
    [
        (new Send(new(1, 1), "x", []), "which the scheme does not have"),
        (new Send(new(-1), "x", []), "which the scheme does not have"),
        (new Send(new(0), "a sentence, free of charge", []), "a kind that is not"),
        (new Broadcast("x", default), "bytes that are unset"),
        (new SetTimer(5, "x"), "not to come"),
        (new SetTimer(double.NaN, "x"), "not to come"),
        (new SetTimer(10, "again"), "while no time passes"),
        (new Fire(new(11, Along)), "a burn begins now"),
        (new Fire(new(10, new(double.NaN, 0, 0))), "not between 0 and"),
        (new Fire(new(10, Along, -1)), "duration"),
        (new Store([.. new byte[2 << 20]]), "more than"),
        (new Log("burn", "It burns."), "only the run itself"),
        (new ClaimMargin(0, double.NaN, null), "not finite"),
        (null!, "does not know"),
    ];

    [Theory]
    [MemberData(nameof(BadEffects))]
    public async Task A_bad_effect_ends_the_run_with_its_agent_time_and_rule(int index, string cause)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => FlyAsync(At(1, 10, Bad[index].Effect)));

        Assert.StartsWith("At 10 s, the spacecraft agent of b ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_chief_cannot_burn()
    {
        var script = At(0, 9, new Fire(new(9, Along)));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => FlyAsync(script));

        Assert.Contains("never burns", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Storage_survives_a_crash_and_timers_do_not()
    {
        List<string> seen = [];

        await FlyAsync(
            (node, now, stimulus) => stimulus switch
            {
                _ when node != 1 => [],
                Boot { AfterCrash: false } => [new Store([7, 8]), new SetTimer(50, "early"), new SetTimer(300, "lost")],
                Boot boot => Saw($"{now} {string.Concat(boot.Stored)}"),
                TimerElapsed timer => Saw($"{now} {timer.Tag}"),
                _ => [],
            },
            "faults=[{kind=crash, spacecraft=b, at=100 s, for=100 s}]");

        Assert.Equal(["50 early", "200 78"], seen);

        Effect[] Saw(string what)
        {
            seen.Add(what);
            return [];
        }
    }

    [Fact]
    public async Task A_packet_takes_the_time_of_its_bytes_to_reach_each_other_spacecraft()
    {
        var sender = At(1, 10, new Broadcast("x", [.. new byte[988]]));
        var run = Prepare(
            (node, now, stimulus) => stimulus is Packet packet
                ? [new Log("heard", $"{packet.From.Node} {packet.Payload.Length}")]
                : sender(node, now, stimulus),
            "links.bandwidth=8 kbit/s");
        List<RunEvent> heard = [];
        run.Happened += heard.Add;

        await run.FlyAsync(TestContext.Current.CancellationToken);

        Assert.Equal([("a", "1 988"), ("c", "1 988")], heard.Select(one => (one.Actor!, one.Reason)).Order());
        Assert.All(heard, one => Assert.Equal(10 + 1 + 5, one.Time, 1e-3));
    }

    [Fact]
    public async Task Burns_at_any_times_within_one_step_are_flown_in_order_and_share_the_thrust_of_their_interval()
    {
        var outcome = await FlyAsync(
            (node, now, stimulus) => stimulus switch
            {
                Boot when node > 0 => [new SetTimer(10 + node, ""), new SetTimer(10.5 + node, "")],
                TimerElapsed => [new Fire(new(now, 30 * Along))],
                _ => [],
            },
            "bus.thruster.max-thrust=1 mN");

        Assert.Equal([11, 11.5, 12, 12.5], outcome.Burns["b"].Concat(outcome.Burns["c"]).Select(burn => burn.Time));
        Assert.Equal(1e-3 / 12 * Study.Parse(Line).Period / 12, outcome.Burns["b"].Sum(burn => burn.Rtn.Norm), 1e-9);
    }

    [Fact]
    public async Task Targets_come_from_the_scenario_and_free_ones_go_to_whoever_is_there()
    {
        var idle = At(1, 10, new Log("plan", "All have arrived."));

        var (fixedTargets, free) = (await FlyAsync(idle), await FlyAsync(idle, "transfer.assignment=free"));

        Assert.Equal((0, 1), (fixedTargets.Arrived, free.Arrived));
    }

    [Fact]
    public async Task A_claimed_plan_adds_pairs_and_silence_removes_none()
    {
        // c drifts ahead from its place, and only then does b drift towards that place.
        var period = Study.Parse(Line).Period;
        Task<RunOutcome> Under(int version) => FlyAsync((node, now, stimulus) => stimulus switch
        {
            Boot when node > 0 => [new SetTimer(node == 2 ? 10 : 20, "")],
            TimerElapsed => [new Fire(new(now, new(0, (node == 2 ? -300 : -100) / (3 * period), 0)), version)],
            _ => [],
        });

        var (silent, claimed) = (await Under(0), await Under(1));

        Assert.Equal((true, false), (silent.Safe, claimed.Safe));
        Assert.Equal(silent.MinConcurrentSeparation, claimed.MinConcurrentSeparation, 1e-3);
        Assert.Equal(silent.MinConcurrentSeparation, silent.Closest!.Separation, 1e-3);
    }

    [Fact]
    public async Task A_fault_injected_by_a_handler_strikes_alike_in_every_run()
    {
        async Task<(string, double?)> OnceAsync()
        {
            var (run, struck) = (Study.Load("visors-2-orbit", CheckedRun.CheapForces).Prepare(), default(double?));
            run.Happened += happened =>
                struck ??= happened.Kind == "burn" ? run.Inject("kind = thruster-loss, spacecraft = osc") : null;
            var outcome = await run.FlyAsync(TestContext.Current.CancellationToken);
            Assert.Equal((true, false), (outcome.Safe, outcome.Reached));
            Assert.InRange(struck!.Value - Assert.Single(outcome.Burns["osc"]).Time, 0, 61);
            return (outcome.Digest, struck);
        }

        Assert.Equal(await OnceAsync(), await OnceAsync());
    }

    [Fact]
    public void Every_input_and_effect_survives_the_wire()
    {
        InertialState state = new(new(1, 2, 3), new(4, 5, 6));
        Effect[] effects =
        [
            new Send(new(3, 1), "k", [1]), new Broadcast("b", [2]), new SetTimer(1.5, "é"),
            new Fire(new(1, Along, 2), 3),
            new Store([4]), new Log("l", "t"), new ClaimPlan(5), new ClaimMargin(1, null, 2), new ClaimNoPlan(null),
            new ClaimEstimate(1, new(1, 2, 3, 4, 5, 6), new(6, 5, 4, 3, 2, 1)), new ClaimNoPlan("r"),
            new Trace("t", []),
        ];
        Stimulus[] stimuli =
        [
            new Boot(true, [9]), new Crash(), new TimerElapsed("t"), new Measurement(new(1, state, default), state),
            new Measurement(default, null), new ThrusterStatus(true), new Packet(new(2, 1), "k", [3]),
        ];

        var decoded = AgentWire.DecodeOutput(AgentWire.Encode(new AgentOutput(effects))).Effects;

        Assert.Equal(effects.Select(Text), decoded.Select(Text));
        var inputs = stimuli.Select(stimulus => AgentWire.Encode(new AgentInput(new(1), 2, stimulus)));
        Assert.Equal(stimuli.Select(Text), inputs.Select(bytes => Text(AgentWire.DecodeInput(bytes).Stimulus)));

        static string Text(object value) => value + string.Concat(value.GetType().GetProperties()
            .SelectMany(property => property.GetValue(value) as IEnumerable<byte> ?? []));
    }

    private static Script At(int who, double time, Effect effect) => (node, _, stimulus) => stimulus switch
    {
        Boot when node == who => [new SetTimer(time, "")],
        TimerElapsed => [effect],
        _ => [],
    };

    private static LiveRun Prepare(Script script, params string[] settings) =>
        Study.Parse(Line, settings).Prepare(new Scripted(script, -1));

    private static Task<RunOutcome> FlyAsync(Script script, params string[] settings) =>
        Prepare(script, settings).FlyAsync(TestContext.Current.CancellationToken);

    private delegate Effect[] Script(int node, double now, Stimulus stimulus);

    private sealed class Scripted(Script script, int node) : IScheme, IAgent
    {
        public IAgent Create(Briefing briefing, AgentId id) => new Scripted(script, id.Node);

        public void Handle(double now, Stimulus stimulus, ICollection<Effect> effects) =>
            Array.ForEach(script(node, now, stimulus), effects.Add);
    }
}
