namespace Swarm.Agents;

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
        _navigator = new Navigator(mission, node);
        _pilot = new Pilot(mission, node, _navigator.Filter);
    }

    public void Handle(double now, Stimulus stimulus, List<Effect> effects)
    {
        switch (stimulus)
        {
            case Boot boot:
                Start(now, boot, effects);
                break;
            case Measurement measurement:
                _navigator.Take(now, measurement, effects);
                if (_mission.Chief == _node)
                    Broadcast(new ChiefFix(measurement.Fix), effects);
                break;
            case ThrusterStatus status:
                _pilot.Take(now, status, _reported.Round);
                break;
            case Alarm { Kind: AlarmKind.Challenge, Round: var round } when !_voter.HasVoted(round):
                effects.Add(new Send(AgentId.Planner(_node), new Nomination(round)));
                break;
            case Alarm { Kind: AlarmKind.Burn, Round: var round }:
                _pilot.Act(round, effects);
                Await(round + 1, effects);
                break;
            case Delivery { Message: ChiefFix fix }:
                _navigator.Take(now, fix, effects);
                break;
            // This test is what makes authority lapse: after its instant, a round's messages are not heard.
            case Delivery { Message: RoundMessage message, From: var planner }
                when _timetable.IsOpen(message.Round, now):
                effects.Add(new Send(planner, Answer(now, planner.Node, message, effects)));
                break;
        }
    }

    private void Start(double now, Boot boot, List<Effect> effects)
    {
        var round = _timetable.FirstAfter(now);
        if (boot.AfterCrash)
        {
            _voter = new Voter(round, remembers: false);
            effects.Add(new Note(NoteKind.Restart, "The spacecraft's actor starts again, with its memory gone."));
        }

        Await(round, effects);
    }

    private void Await(int round, List<Effect> effects)
    {
        if (round >= _mission.Rounds)
            return;
        var turn = _timetable.Challenge(round, _mission.Succession(_node, round, _voter.LedgerRound));
        effects.Add(new SetAlarm(turn, new(AlarmKind.Challenge, round)));
        effects.Add(new SetAlarm(_timetable.Instants[round], new(AlarmKind.Burn, round)));
    }

    private void Broadcast(Message message, List<Effect> effects) => effects.AddRange(
        _mission.Nodes.Where(node => node != _node).Select(node => new Send(AgentId.Spacecraft(node), message)));

    private Message Answer(double now, int planner, RoundMessage message, List<Effect> effects)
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

    private Status? Assess(double now, int round, List<Effect> effects)
    {
        _navigator.CatchUp(now, effects);
        var filter = _navigator.Filter;
        if (!filter.HasEstimate)
            return null;
        var solution = filter.Predict(_timetable.Instants[round]);
        // A burn under way may yet be cut short, so what is left of it is not taken as flown.
        var whereabouts = _pilot.Remainder(now) is { } remainder
            ? new Whereabouts(filter.Predict(now).Estimate, [remainder])
            : new Whereabouts(solution.Estimate, []);
        return new Status(
            solution.Reference, whereabouts, _navigator.HasDifferentialFixes(now), _pilot.Decide(round, solution));
    }
}
