using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>
/// One run in closed loop, to be watched and disturbed. Subscribe, and then fly it. Handlers are called one at a time
/// and in order of simulated time, which stands still for them.
/// </summary>
public sealed class LiveRun
{
    private readonly Scenario _scenario;
    private readonly IScheme? _scheme;
    private readonly RunControl _control = new();
    private int _flights;

    internal LiveRun(Scenario scenario, IScheme? scheme) => (_scenario, _scheme) = (scenario, scheme);

    /// <summary>A burn, a fault, or what an agent logged.</summary>
    public event Action<RunEvent>? Happened;

    /// <summary>The time, the agent, and one thing that it did.</summary>
    public event Action<double, AgentId, Effect>? Acted;

    /// <summary>The time and each spacecraft's true state in GCRF, each minute from time 0 and at the end.</summary>
    public event Action<double, IReadOnlyList<InertialState>>? Sampled;

    /// <summary>
    /// Adds a fault, from any thread. It begins at the next whole second that the run has not yet reached. That is a
    /// minute at most after what a handler is being told, and from a handler it is the same in every run.
    /// </summary>
    /// <param name="fault">An item of <c>faults</c> without <c>at</c>: "kind = crash, spacecraft = s2".</param>
    /// <returns>When it begins; null if the run ends first.</returns>
    /// <exception cref="InputException">The text is not such a fault.</exception>
    public double? Inject(string fault)
    {
        ArgumentNullException.ThrowIfNull(fault);
        return _control.Inject(_scenario.ReadFault(nameof(fault), fault))?.At;
    }

    /// <summary>Flies the run, once, and audits it.</summary>
    /// <exception cref="InvalidOperationException">
    /// An agent broke a rule of the kernel, or a spacecraft fell to Earth.
    /// </exception>
    public Task<RunOutcome> FlyAsync(CancellationToken cancellation = default) =>
        Interlocked.Increment(ref _flights) == 1
            ? RunOutcome.OfAsync(
                _scenario, new() { Scheme = _scheme, Control = _control, Observer = new Relay(this) }, cancellation)
            : throw new InvalidOperationException("This run has been flown; prepare another.");

    private sealed class Relay(LiveRun run) : IRunObserver
    {
        public void OnEvent(RunEvent runEvent) => run.Happened?.Invoke(runEvent);

        public void OnEffect(double time, AgentId agent, Effect effect) => run.Acted?.Invoke(time, agent, effect);

        public void OnFrame(RunFrame frame) =>
            run.Sampled?.Invoke(frame.Time, [.. frame.Spacecraft.Select(spacecraft => spacecraft.State)]);
    }
}
