using Swarm.Kernel;

namespace Swarm.Agents.Central;

/// <summary>One spacecraft's flight software: it navigates, answers planners, and burns when it may.</summary>
internal sealed class SpacecraftAgent : IAgent
{
    private readonly Mission _mission;
    private readonly Timetable _timetable;
    private readonly int _node;
    private readonly Navigator _navigator;
    private readonly Pilot _pilot;
    private Voter _voter = new(firstRound: 0, remembers: true);

    /// <summary>Made once a round, so that every repeat and every caller hears the same.</summary>
    private (int Round, Status? Status) _reported = (-1, null);

    public SpacecraftAgent(Mission mission, int node)
    {
        (_mission, _timetable, _node) = (mission, mission.Timetable, node);
        _navigator = new Navigator(mission.Briefing, node);
        _pilot = new Pilot(mission, node, _navigator.Filter);
    }

    public void Handle(double now, Stimulus stimulus, ICollection<Effect> effects)
    {
        if (_navigator.Handle(now, stimulus, effects))
            return;
        switch (stimulus)
        {
            case Boot boot:
                Start(now, boot, effects);
                break;
            case ThrusterStatus status:
                _pilot.Take(now, status, _reported.Round);
                break;
            case TimerElapsed timer:
                Wake(Alarm.Of(timer), effects);
                break;

            // This test is what makes authority lapse: after its instant, a round's messages are not heard.
            case Packet packet when MessageCodec.Read(packet.Payload) is var message
                && _timetable.IsOpen(message.Round, now):
                effects.Add(Answer(now, packet.From.Node, message, effects).To(packet.From));
                break;
        }
    }

    private void Wake(Alarm alarm, ICollection<Effect> effects)
    {
        if (alarm.Kind == AlarmKind.Burn)
        {
            _pilot.Act(alarm.Round, effects);
            Await(alarm.Round + 1, effects);
        }
        else if (!_voter.HasVoted(alarm.Round))
        {
            effects.Add(new Nomination(alarm.Round).To(_mission.PlannerOf(_node)));
        }
    }

    private void Start(double now, Boot boot, ICollection<Effect> effects)
    {
        var round = _timetable.FirstAfter(now);
        if (boot.AfterCrash)
        {
            _voter = new Voter(round, remembers: false);
            effects.Add(new Log("restart", "The spacecraft's actor starts again, with its memory gone."));
        }

        Await(round, effects);
    }

    private void Await(int round, ICollection<Effect> effects)
    {
        if (round >= _mission.Rounds)
            return;
        var turn = _timetable.Challenge(round, _mission.Succession(_node, round, _voter.LedgerRound));
        effects.Add(new Alarm(AlarmKind.Challenge, round).At(turn));
        effects.Add(new Alarm(AlarmKind.Burn, round).At(_timetable.Instants[round]));
    }

    private Message Answer(double now, int planner, Message message, ICollection<Effect> effects)
    {
        switch (message)
        {
            case Call call:
                if (_reported.Round != call.Round)
                    _reported = (call.Round, Assess(now, call.Round, effects));
                return _voter.Answer(call, planner, _reported.Status);
            case Proposal proposal:
                _voter.Store(proposal.Ledger);
                if (proposal.Plan is { } plan)
                    _pilot.Take(proposal.PlanVersion, plan, effects);
                return new Acceptance(proposal.Round);
            case GoAhead goAhead:
                _pilot.Take(goAhead, effects);
                return new Acknowledgement(goAhead.Round);
            default:
                throw new ArgumentException($"A spacecraft takes no {message.GetType().Name}.", nameof(message));
        }
    }

    private Status? Assess(double now, int round, ICollection<Effect> effects)
    {
        _navigator.CatchUp(now, effects);
        var filter = _navigator.Filter;
        if (!filter.HasEstimate)
            return null;
        var solution = filter.Predict(_timetable.Instants[round]);
        // A burn under way may yet be cut short, so what is left of it is not taken as flown.
        var known = _pilot.Remainder(now) is { } remainder
            ? new KnownState(filter.Predict(now).Estimate, [remainder])
            : new KnownState(solution.Estimate, []);
        var intent = _pilot.Decide(round, solution, effects);
        return new Status(solution.Reference, known, _navigator.HasDifferentialFixes(now), intent);
    }
}
