using System.Diagnostics;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>
/// The simulated clock. It moves the world from stop to stop (fixes, and the edges of faults), and between
/// stops it hands agents their inputs in lock step and carries out what they answer.
/// </summary>
internal sealed class RunLoop
{
    private readonly AgentRoster _roster;
    private readonly TruthWorld _world;
    private readonly FaultSchedule _faults;
    private readonly Sampler? _sampler;
    private readonly RunLog _log;
    private readonly EventQueue _queue;
    private readonly FaultEffects _faultEffects;
    private readonly EffectRules _rules;
    private readonly Radio _radio;

    // One step serves nodes at slightly different times, and the world cannot go back. So commands wait here.
    private readonly PriorityQueue<Action, (double Time, long Order)> _commands = new();
    private long _commandsGiven;
    private readonly SortedSet<double> _stops;
    private readonly List<Fault> _injected = [];
    private readonly Stopwatch _agentClock = new();
    private readonly double _end;

    public RunLoop(
        Scenario scenario, AgentRoster roster, TruthWorld world, FaultSchedule faults, RunLog log, Sampler? sampler)
    {
        (_roster, _world, _faults, _log, _end) = (roster, world, faults, log, scenario.Transfer.Duration);
        _sampler = sampler;
        var links = scenario.Network.Overrides.Values.Append(scenario.Network.Default);
        _queue = new EventQueue(roster.Names.Count, lookahead: links.Min(link => link.Delay));
        _faultEffects = new FaultEffects(roster, faults, _queue, log, scenario.Agents.PlannerHost);
        _rules = new EffectRules(roster);
        _radio = new Radio(new(scenario.Network, scenario.Seed), roster, world, faults, _queue, log);
        _stops = [roster.Start, _end];
        _stops.UnionWith(faults.All.SelectMany(Edges));
    }

    public IReadOnlyList<Fault> Injected => _injected;

    public long Steps { get; private set; }

    /// <summary>The wall-clock time spent waiting for agents.</summary>
    public double AgentSeconds => _agentClock.Elapsed.TotalSeconds;

    /// <summary>Adds a fault that starts after everything done so far.</summary>
    public void Inject(Fault fault)
    {
        _injected.Add(fault);
        _faults.Add(fault);
        _stops.UnionWith(Edges(fault));
    }

    public async Task FlyAsync(IAgentHost host, RunControl control, CancellationToken cancellation)
    {
        control.Begin(_end);
        foreach (var agent in _roster.Agents)
            _queue.Add(null, new(new(agent, _world.Now, new Boot(AfterCrash: false, Stored: []))));

        while (_stops.Count > 0 || _queue.NextTime <= _end)
        {
            cancellation.ThrowIfCancellationRequested();
            var stop = _stops.Count > 0 ? _stops.Min : Math.BitIncrement(_end);
            var limit = Math.Min(_queue.Horizon, stop);
            var injected = await control.ReleaseAsync(Math.Min(limit, _end), cancellation);
            foreach (var fault in injected)
                Inject(fault);
            if (injected.Count > 0)
                continue;

            Settle(Math.Min(_queue.NextTime, stop));
            if (_queue.NextTime < stop)
                await StepAsync(host, _queue.TakeStep(limit), cancellation);
            else
                StopAt(stop);
        }

        Settle(double.PositiveInfinity);
        _sampler?.TakeFrame();
    }

    private IEnumerable<double> Edges(Fault fault) => new[] { fault.At, fault.End }.Where(time => time <= _end);

    private void Settle(double time)
    {
        while (_commands.TryPeek(out _, out var key) && key.Time <= time)
            _commands.Dequeue()();
        _log.Settle(time);
    }

    private void StopAt(double time)
    {
        _stops.Remove(time);
        _world.AdvanceTo(time);
        _faultEffects.Apply(time);
        if (time % GnssFix.Interval != 0)
            return;

        if (time + GnssFix.Interval < _end)
            _stops.Add(time + GnssFix.Interval);
        InertialState? ephemeris = _roster.Briefing.Chief is null ? _world.Reference : null;
        foreach (var node in _roster.Spacecraft)
        {
            if (_world.Fix(node) is { } fix)
                _queue.Add(null, new(new(new(node), time, new Measurement(fix, ephemeris))));
        }

        if (time >= 0 && time < _end)
            _sampler?.TakeFrame();
    }

    private async Task StepAsync(IAgentHost host, List<QueuedInput> due, CancellationToken cancellation)
    {
        List<AgentInput> inputs = new(due.Count);
        foreach (var queued in due)
        {
            var isHeard = _faultEffects.IsHeard(queued);
            if (queued.Bytes > 0 ? _radio.Receive(queued, isHeard) : isHeard)
                inputs.Add(queued.Input);
        }

        if (inputs.Count == 0)
            return;
        Steps++;
        _agentClock.Start();
        var outputs = await host.StepAsync(inputs, cancellation);
        _agentClock.Stop();
        foreach (var (input, output) in inputs.Zip(outputs))
        {
            _rules.Check(input, output);
            foreach (var effect in output.Effects)
                CarryOut(input.To, input.Time, effect);
        }
    }

    private void CarryOut(AgentId agent, double now, Effect effect)
    {
        _log.Record(now, agent, effect);
        switch (effect)
        {
            case Send send:
                _radio.Send(agent, now, send);
                break;
            case Broadcast(var kind, var payload):
                foreach (var node in _roster.Spacecraft.Where(node => node != agent.Node))
                    _radio.Send(agent, now, new(new(node), kind, payload));
                break;
            case SetTimer(var time, var tag):
                _queue.Add(agent, new(new(agent, time, new TimerElapsed(tag)), Life: _faultEffects.LifeOf(agent)));
                break;
            case Store store:
                _faultEffects.Storage[agent] = store.Value;
                break;
            case ClaimEstimate estimate:
                _sampler?.Compare(agent.Node, estimate);
                break;
            case ClaimPlan claim:
                Command(() => _world.Adopt(agent.Node, claim.PlanVersion, now));
                break;
            case Fire(var burn, var version):
                Command(() => _log.Burn(agent.Node, burn, _world.Fire(agent.Node, burn, version)));
                break;
        }

        void Command(Action command) => _commands.Enqueue(command, (now, _commandsGiven++));
    }
}
