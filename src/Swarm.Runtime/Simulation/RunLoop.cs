using System.Diagnostics;
using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>
/// The simulated clock. It moves the world from stop to stop (fixes, burn instants, the edges of faults), and between
/// stops it hands agents their inputs in lock step and carries out what they answer.
/// </summary>
internal sealed class RunLoop
{
    private readonly Mission _mission;
    private readonly TruthWorld _world;
    private readonly FaultSchedule _faults;
    private readonly Camera? _camera;
    private readonly RunLog _log;
    private readonly Agenda _agenda;
    private readonly FaultEffects _faultEffects;
    private readonly Radio _radio;
    private readonly SortedSet<double> _stops;
    private readonly List<Fault> _injected = [];
    private readonly Stopwatch _agentClock = new();
    private readonly double _end;

    public RunLoop(
        Scenario scenario, Mission mission, TruthWorld world, FaultSchedule faults, RunLog log, Camera? camera)
    {
        (_mission, _world, _faults, _log, _end) = (mission, world, faults, log, scenario.Transfer.Duration);
        _camera = camera;
        var links = scenario.Network.Overrides.Values.Append(scenario.Network.Default);
        _agenda = new Agenda(2 * mission.Names.Count, lookahead: links.Min(link => link.Delay));
        _faultEffects = new FaultEffects(mission, faults, _agenda, log);
        _radio = new Radio(new(scenario.Network, scenario.Seed), mission, world, faults, _agenda, log);
        _stops = [mission.Timetable.Start, .. mission.Timetable.Instants, _end];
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
        foreach (var agent in _mission.Agents)
            _agenda.Add(null, new(new(agent, _world.Now, new Boot(AfterCrash: false))));

        while (_stops.Count > 0 || _agenda.NextTime <= _end)
        {
            cancellation.ThrowIfCancellationRequested();
            var stop = _stops.Count > 0 ? _stops.Min : Math.BitIncrement(_end);
            var limit = Math.Min(_agenda.Horizon, stop);
            var injected = await control.ReleaseAsync(Math.Min(limit, _end), cancellation);
            foreach (var fault in injected)
                Inject(fault);
            if (injected.Count > 0)
                continue;

            _log.Settle(Math.Min(_agenda.NextTime, stop));
            if (_agenda.NextTime < stop)
                await StepAsync(host, _agenda.TakeStep(limit), cancellation);
            else
                StopAt(stop);
        }

        _log.Settle(double.PositiveInfinity);
        _camera?.TakeFrame();
    }

    private IEnumerable<double> Edges(Fault fault) => new[] { fault.At, fault.End }.Where(time => time <= _end);

    private void StopAt(double time)
    {
        _stops.Remove(time);
        _world.AdvanceTo(time);
        _faultEffects.Apply(time);
        if (time % GnssFix.Interval != 0)
            return;

        if (time + GnssFix.Interval < _end)
            _stops.Add(time + GnssFix.Interval);
        InertialState? ephemeris = _mission.Chief is null ? _world.Reference : null;
        foreach (var node in _mission.Nodes)
        {
            if (_world.Fix(node) is { } fix)
                _agenda.Add(null, new(new(AgentId.Spacecraft(node), time, new Measurement(fix, ephemeris))));
        }

        if (time >= 0 && time < _end)
            _camera?.TakeFrame();
    }

    private async Task StepAsync(IAgentHost host, List<Appointment> due, CancellationToken cancellation)
    {
        List<AgentInput> inputs = new(due.Count);
        foreach (var appointment in due)
        {
            var isHeard = _faultEffects.IsHeard(appointment);
            if (appointment.Bytes > 0 ? _radio.Receive(appointment, isHeard) : isHeard)
                inputs.Add(appointment.Input);
        }

        if (inputs.Count == 0)
            return;
        Steps++;
        _agentClock.Start();
        var outputs = await host.StepAsync(inputs, cancellation);
        _agentClock.Stop();
        foreach (var (input, output) in inputs.Zip(outputs))
        {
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
            case SetAlarm(var time, var alarm):
                _agenda.Add(agent, new(new(agent, time, alarm), Life: _faultEffects.LifeOf(agent)));
                break;
            case Adopt adopt:
                _world.Adopt(agent.Node, adopt.PlanVersion);
                break;
            case Telemetry telemetry:
                _camera?.Compare(agent.Node, telemetry);
                break;
            case Fire(var burn, var version):
                _log.Burn(agent.Node, burn, _world.Fire(agent.Node, burn, version));
                break;
        }
    }
}
