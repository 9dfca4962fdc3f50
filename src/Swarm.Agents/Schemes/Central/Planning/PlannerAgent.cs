using Swarm.Kernel;

namespace Swarm.Agents.Central;

/// <summary>
/// A planner's side of the protocol. It leads a round if it led the last one or is nominated: it polls the swarm, has
/// <see cref="Guidance"/> decide, and rolls the decision out.
/// </summary>
internal sealed class PlannerAgent(Mission mission, int node) : IAgent
{
    private readonly Timetable _timetable = mission.Timetable;
    private Guidance _guidance = new(mission);
    private Ledger _ledger = mission.FirstLedger;
    private bool _isIncumbent;

    /// <summary>The last round that it tried to lead. After a crash, the one that it may have.</summary>
    private int _round = -1;

    private Poll? _poll;
    private Rollout? _rollout;
    private Stage _stage;

    private enum Stage
    {
        Idle,
        Polling,
        Thinking,
        RollingOut,
    }

    public void Handle(double now, Stimulus stimulus, ICollection<Effect> effects)
    {
        switch (stimulus)
        {
            case Boot boot:
                _round = _timetable.FirstAfter(now) - 1;
                _isIncumbent = node == mission.Host && !boot.AfterCrash;
                if (_isIncumbent || node == mission.Count)
                    Await(_round + 1, effects);
                break;
            case TimerElapsed timer:
                var (kind, round) = Alarm.Of(timer);
                if (kind == AlarmKind.Open)
                    Open(now, round, effects);
                else if (round == _round)
                    Wake(now, kind, effects);
                break;
            case Packet packet:
                var message = MessageCodec.Read(packet.Payload);
                if (message is Nomination)
                    Open(now, message.Round, effects);
                else if (message.Round == _round)
                    Hear(now, packet.From.Node, message, effects);
                break;
        }
    }

    // The ground has no spacecraft to nominate it, so it stands by itself when its turn comes.
    private void Await(int round, ICollection<Effect> effects)
    {
        if (round >= mission.Rounds)
            return;
        var time = _isIncumbent
            ? _timetable.Opens(round)
            : _timetable.Challenge(round, mission.Succession(node, round, _ledger.Round));
        effects.Add(new Alarm(AlarmKind.Open, round).At(time));
    }

    private void Open(double now, int round, ICollection<Effect> effects)
    {
        if (round <= _round)
            return;
        (_round, _poll, _rollout, _stage) = (round, new Poll(mission, _ledger), null, Stage.Polling);
        effects.Add(new Alarm(AlarmKind.Burn, round).At(_timetable.Instants[round]));
        Wake(now, AlarmKind.Retry, effects);
    }

    private void Wake(double now, AlarmKind kind, ICollection<Effect> effects)
    {
        switch (kind, _stage)
        {
            case (AlarmKind.Retry, Stage.Polling) when now < _timetable.ReportsClose(_round):
                var call = new Call(_round, _poll!.Ledger.Round);
                foreach (var silent in mission.Nodes.Where(other => !_poll.Has(other)))
                    effects.Add(call.To(new(silent)));
                var next = Math.Min(now + _timetable.RetryInterval, _timetable.ReportsClose(_round));
                effects.Add(new Alarm(AlarmKind.Retry, _round).At(next));
                break;
            case (AlarmKind.Retry, Stage.Polling):
                Decide(now, effects);
                break;
            case (AlarmKind.Rollout, Stage.Thinking or Stage.RollingOut):
                _stage = Stage.RollingOut;
                if (_rollout!.Remind(effects))
                    effects.Add(new Alarm(AlarmKind.Rollout, _round).At(now + _timetable.RetryInterval));
                break;
            case (AlarmKind.Burn, _):
                Close(effects);
                break;
        }
    }

    private void Hear(double now, int from, Message message, ICollection<Effect> effects)
    {
        switch (message, _stage)
        {
            case (Report report, Stage.Polling):
                _poll!.Add(from, report);
                if (_poll.Count == mission.Count)
                    Decide(now, effects);
                break;
            case (Acceptance, Stage.RollingOut):
                _rollout!.Accepted(from, effects);
                break;
            case (Acknowledgement, Stage.RollingOut):
                _rollout!.Acknowledged(from);
                break;
        }
    }

    private void Decide(double now, ICollection<Effect> effects)
    {
        (_ledger, _stage) = (_poll!.Ledger, Stage.Idle);
        if (_poll.Objection() is { } objection)
        {
            // Every cut-off spacecraft tries to lead; only the loss of the one that did is news.
            if (_isIncumbent)
                effects.Add(new Log("no-quorum", $"The planner stands down: {objection}."));
            return;
        }

        if (!_isIncumbent)
            effects.Add(new Log("takeover", "This planner takes over: no other called, and it has a quorum."));
        var decision = _guidance.Decide(new Situation(mission, _round, _poll));
        (_ledger, _rollout, _stage) = (decision.Ledger, new Rollout(mission, _round, _poll, decision), Stage.Thinking);
        var ready = now + (decision.TookThought ? mission.Settings.PlannerLatency : 0);
        effects.Add(new Alarm(AlarmKind.Rollout, _round).At(ready));
    }

    private void Close(ICollection<Effect> effects)
    {
        if (_rollout is { IsCommitted: false })
            effects.Add(new Log("no-quorum", "The planner stands down: no quorum stored its decision in time."));
        (_isIncumbent, _poll, _rollout, _stage) = (_rollout is { IsCommitted: true }, null, null, Stage.Idle);
        // Another may lead before this one does again, so its plan would be stale.
        if (!_isIncumbent)
            _guidance = new Guidance(mission);
        if (_isIncumbent || node == mission.Count)
            Await(_round + 1, effects);
    }
}
