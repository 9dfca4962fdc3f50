using Akka.Actor;
using Swarm.Agents;
using Swarm.Agents.Central;
using Swarm.Checker;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime.Tests;

public class SimulationTests
{
    private static readonly string[] Cheap = ["truth.gravity-degree=2", "truth.third-body=off"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_input_and_output_survives_the_wire()
    {
        var scenario = Load(
            "swarm-6",
            "links.duplication=10 %",
            """
            faults=[{at=0.3 orbits, kind=planner-crash}, {at=1 orbit, kind=crash, spacecraft=s2, for=20 min},
                    {at=1.5 orbits, kind=thruster-loss, spacecraft=s4, for=20 min}]
            """);
        using var system = Simulation.CreateActorSystem();
        var wired = new RunOptions { Host = (own, _) => Task.FromResult<IAgentHost>(new WiredHost(system, own)) };

        var direct = await Simulation.RunAsync(scenario, new() { System = system }, Cancellation);
        var encoded = await Simulation.RunAsync(scenario, wired, Cancellation);

        Assert.Equal(direct.Digest, encoded.Digest);
        Assert.Equal(direct.Margins, encoded.Margins);
    }

    [Fact]
    public async Task Watching_changes_nothing_and_events_come_in_order_of_time()
    {
        var scenario = Load("swarm-6", "links { delay = 2 s, jitter = 1 s, loss = 30 % }");
        var watcher = new Watcher();

        var watched = await Simulation.RunAsync(scenario, new() { Observer = watcher }, Cancellation);
        var unwatched = await Simulation.RunAsync(scenario, cancellation: Cancellation);

        Assert.Equal(unwatched.Digest, watched.Digest);
        Assert.Equal(watcher.Events.OrderBy(one => one.Time), watcher.Events);
        var burns = watched.Spacecraft.Sum(one => one.Burns.Count);
        Assert.Equal(burns, watcher.Events.Count(one => one.Kind == "burn"));
        Assert.InRange((double)watched.Messages.Lost / watched.Messages.Sent, 0.27, 0.33);
    }

    [Fact]
    public async Task An_injected_fault_acts_as_a_scripted_one_and_replays()
    {
        var scenario = Load("swarm-6");
        var control = new RunControl();
        var fault = new Fault(FaultKind.SafeMode, 0) { Spacecraft = ["s3"], Duration = 900 };
        var watcher = new Watcher(frame => _ = frame.Time == 1200 ? control.Inject(fault) : null);

        var live = await Simulation.RunAsync(scenario, new() { Observer = watcher, Control = control }, Cancellation);
        var replay = await Simulation.RunAsync(scenario, new() { Injected = live.Injected }, Cancellation);
        var scripted = await Simulation.RunAsync(
            Load("swarm-6", "faults=[{at=1201 s, kind=safe-mode, spacecraft=s3, for=900 s}]"), null, Cancellation);

        Assert.Equal(1201, Assert.Single(live.Injected).At);
        Assert.Equal(live.Digest, replay.Digest);
        Assert.Equal(live.Digest, scripted.Digest);
        Assert.Contains(watcher.Events, one => one.Kind == "replan" && one.Reason.Contains("s3"));
        Assert.Null(control.Inject(fault));
    }

    [Fact]
    public async Task A_crashed_spacecraft_restarts_without_its_memory_and_rejoins()
    {
        var scenario = Load("swarm-6", "faults=[{at=0.4 orbits, kind=crash, spacecraft=s2, for=10 min}]");
        var watcher = new Watcher();

        var result = await Simulation.RunAsync(scenario, new() { Observer = watcher }, Cancellation);

        var restart = Assert.Single(watcher.Events, one => one.Kind == "restart").Time;
        var before = watcher.Samples.Last(one => one.Spacecraft == 2 && one.Time < restart);
        var after = watcher.Samples.First(one => one.Spacecraft == 2 && one.Time >= restart);
        Assert.True(after.Sigma.C1 > 2 * before.Sigma.C1);
        Assert.True(result.Safe);
        Assert.True(result.Reached);
    }

    [Theory]
    [InlineData("planner.host=ground")]
    [InlineData("planner.host=s4", "planner.latency=120 s")]
    [InlineData("planner.latency=10 min")]
    [InlineData("links.bandwidth=9.6 kbit/s")]
    [InlineData("tracking.sanity-check=large-burns")]
    [InlineData("tracking.sanity-check=never")]
    public async Task The_swarm_arrives_however_its_planner_is_set_up(params string[] settings)
    {
        var run = await CheckedRun.FlyAsync(Load("swarm-6", settings), new(), Cancellation);

        Assert.True(run.Result.Safe);
        Assert.True(run.Result.Reached);
        Assert.DoesNotContain(run.Certificates, one => one.Basis == Basis.Unchecked);
    }

    [Theory]
    [InlineData("links.overrides=[{to=hub, loss=100 %}]")]
    [InlineData("planner.host=ground", "links.overrides=[{to=ground, loss=100 %}]")]
    [InlineData("links.delay=25 s", "faults=[{kind=planner-crash, at=0.3 orbits}]")]
    public async Task Neither_a_deaf_planner_nor_a_split_vote_stalls_the_swarm(params string[] settings)
    {
        var result = await Simulation.RunAsync(Load("swarm-6", settings), cancellation: Cancellation);

        Assert.True(result.Safe);
        Assert.True(result.Reached);
    }

    [Theory]
    [InlineData("spacecraft.osc.target=[0, 0, 1, 0, 1, 0]", true)]
    [InlineData("faults=[{kind=thruster-loss, spacecraft=osc, at=0 s, for=1.9 orbits}]", false)]
    public async Task Only_a_transfer_that_has_no_plan_as_designed_is_said_to_have_none(string setting, bool hasNone)
    {
        var result = await Simulation.RunAsync(Load("visors-2-orbit", setting), cancellation: Cancellation);

        Assert.True(result.Safe);
        Assert.False(result.Reached);
        Assert.Equal(hasNone, result.NoPlanReason is not null);
    }

    // The Sun and the Moon carry one of each pair across the edge between the two origins of latitude.
    [Theory]
    [InlineData("120 deg")]
    [InlineData("300 deg")]
    public async Task A_ring_costs_the_same_on_either_side_of_the_equatorial_edge(string node)
    {
        var results = await Task.WhenAll(Fly("0.0748 deg"), Fly("0.0752 deg"));

        Assert.All(results, result => Assert.True(result.Safe && result.Reached));
        var fuel = Array.ConvertAll(results, result =>
            result.Spacecraft.SelectMany(one => one.Burns).Sum(burn => burn.Rtn.Norm));
        Assert.InRange(fuel[0] / fuel[1], 0.95, 1.05);

        Task<RunResult> Fly(string inclination) => Simulation.RunAsync(
            Load(
                "swarm-6",
                "truth.third-body=on",
                "transfer.duration=1.5 orbits",
                $"reference {{ semi-major-axis = 42164 km, inclination = {inclination}, raan = {node} }}"),
            cancellation: Cancellation);
    }

    [Fact]
    public async Task A_spacecraft_that_lacks_only_margin_does_not_flee_by_a_burn_whose_cuts_would_collide()
    {
        // Drag carries its ellipse to 25 m from the chief, within β. A finite burn would sweep it across the chief.
        var scenario = Load(
            "swarm-6",
            "epoch=2015-07-11T03:00:00 UTC",
            "reference { semi-major-axis = 6823.1 km, eccentricity = 0.005, inclination = 28.5 deg }",
            "reference { raan = 105 deg, argument-of-perigee = 254 deg, true-anomaly = 301.5 deg }",
            "transfer { duration = 2 orbits, burn-spacing = 45 deg }",
            "safety.plane=rt",
            "bus.thruster.mode=continuous",
            "spacecraft { s2 = null, s3 = null, s4 = null, s5 = null, s6 = null }",
            "spacecraft.s1 { initial = [0, 0, -57, -16, -57, -16], target = [0, 0, -75, -68, -75, -68] }",
            "spacecraft.s1.bus.area=0.25 m2");
        var watcher = new Watcher();

        var result = await Simulation.RunAsync(scenario, new() { Observer = watcher }, Cancellation);

        Assert.Contains(watcher.Events, one => one.Reason.Contains("No burn is planned for s1"));
        Assert.True(result.Safe);
    }

    [Fact]
    public async Task With_no_plan_and_a_collision_ahead_a_spacecraft_escapes()
    {
        // It drifts along the track into the chief, and its target lies inside the keep-out sphere.
        var scenario = Load(
            "visors-2-orbit",
            "safety { plane = 3d, separation = 20 m, horizon = 0.5 orbits, first-burn = assumed }",
            "spacecraft.osc { initial = [10, 150, 0, 0, 0, 0], target = [0, 5, 0, 0, 0, 0] }",
            "truth.drag=off");
        var watcher = new Watcher();
        List<double?> margins = [];

        var escaped = await Simulation.RunAsync(scenario, new() { Observer = watcher }, Cancellation);
        var dead = new Fault(FaultKind.ThrusterLoss, 0) { Spacecraft = ["osc"] };
        var watched = new RunOptions { Injected = [dead], Observer = new Watcher(frame => margins.Add(frame.Margin)) };
        var drifted = await Simulation.RunAsync(scenario, watched, Cancellation);

        Assert.Contains(watcher.Events, one => one.Kind == "escape");
        Assert.True(escaped.Safe);
        Assert.False(drifted.Safe);

        // The first round takes the first burn as certain. By the second the planner knows better.
        Assert.All(margins[10..(margins.Count / 2)], margin => Assert.True(margin < 0));
    }

    [Fact]
    public async Task A_margin_is_no_longer_shown_once_its_burns_cannot_be_made()
    {
        var scenario = Load("visors-2-orbit", "faults=[{kind=thruster-loss, spacecraft=osc, at=0.3 orbits}]");
        List<double?> margins = [];

        await Simulation.RunAsync(
            scenario, new() { Observer = new Watcher(frame => margins.Add(frame.Margin)) }, Cancellation);

        Assert.True(margins[0] >= 0);
        Assert.Null(margins[margins.Count / 2]);
    }

    [Fact]
    public async Task The_swarm_coasts_while_an_arc_is_forecast_to_re_enter()
    {
        var scenario = Load("visors-2-orbit", "reference.semi-major-axis=6600 km", "spacecraft.osc.bus.area=5 m2");
        var watcher = new Watcher();

        await Assert.ThrowsAsync<Dynamics.ReentryException>(
            () => Simulation.RunAsync(scenario, new() { Observer = watcher }, Cancellation));

        Assert.Contains(watcher.Events, one => one.Kind == "hold" && one.Reason.Contains("re-entry"));
        Assert.DoesNotContain(watcher.Events, one => one.Kind == "burn");
    }

    [Fact]
    public async Task A_defect_in_an_agent_ends_the_run_with_its_cause()
    {
        var options = new RunOptions { Policy = () => new BrokenPolicy() };

        await Assert.ThrowsAsync<DivideByZeroException>(
            () => Simulation.RunAsync(Load("visors-2-orbit"), options, Cancellation));
    }

    private static Scenario Load(string name, params string[] settings) => Scenario.Load(name, [.. Cheap, .. settings]);

    private sealed class BrokenPolicy : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) => throw new DivideByZeroException();
    }

    private sealed class Watcher(Action<RunFrame>? onFrame = null) : IRunObserver
    {
        public List<RunEvent> Events { get; } = [];

        public List<NavigationSample> Samples { get; } = [];

        public void OnFrame(RunFrame frame) => onFrame?.Invoke(frame);

        public void OnEvent(RunEvent runEvent) => Events.Add(runEvent);

        public void OnNavigation(NavigationSample sample) => Samples.Add(sample);
    }

    private sealed class WiredHost(ActorSystem system, Scenario scenario) : IAgentHost
    {
        private readonly LocalAgentHost _inner = new(system, scenario.ToAgents());

        public async Task<IReadOnlyList<AgentOutput>> StepAsync(
            IReadOnlyList<AgentInput> inputs, CancellationToken cancellation)
        {
            var outputs = await _inner.StepAsync(
                [.. inputs.Select(input => AgentWire.DecodeInput(AgentWire.Encode(input)))], cancellation);
            return [.. outputs.Select(output => AgentWire.DecodeOutput(AgentWire.Encode(output)))];
        }

        public ValueTask DisposeAsync() => _inner.DisposeAsync();
    }
}
