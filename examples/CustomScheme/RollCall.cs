using System.Text;
using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Kernel;

namespace CustomScheme;

/// <summary>
/// A scheme with no leader. Each spacecraft carries its part of a plan from the ground, and flies it only if it has
/// heard every other say that its navigation is ready. The plan is passively safe, so any of them may stay behind.
/// </summary>
internal sealed class RollCall(IReadOnlyDictionary<string, IReadOnlyList<Burn>> plan) : IScheme
{
    public IAgent Create(Briefing briefing, AgentId id) =>
        new Member(briefing, id.Node, plan[briefing.Spacecraft[id.Node].Name]);

    private sealed class Member(Briefing briefing, int node, IReadOnlyList<Burn> burns) : IAgent
    {
        private readonly Navigator _navigator = new(briefing, node);
        private readonly HashSet<int> _ready = [node];
        private bool _thrusterWorks = true;
        private int _flown;

        public void Handle(double now, Stimulus stimulus, ICollection<Effect> effects)
        {
            _navigator.Handle(now, stimulus, effects);
            switch (stimulus)
            {
                case Boot boot:
                    // A crash takes the timers, but not what was stored.
                    _flown = boot.Stored.IsEmpty ? 0 : int.Parse(boot.Stored.AsSpan(), provider: null);
                    AwaitNextBurn(now, effects);
                    break;
                case Measurement when _navigator.IsReady && now < 0:
                    effects.Add(new Broadcast("ready", []));
                    break;
                case Packet { Kind: "ready" } packet:
                    _ready.Add(packet.From.Node);
                    break;
                case ThrusterStatus status:
                    _thrusterWorks = status.Works;
                    break;
                case TimerElapsed when _thrusterWorks && (_flown > 0 || _ready.Count == briefing.Spacecraft.Count):
                    effects.Add(new Fire(burns[_flown], PlanVersion: 1));
                    _navigator.Burned(burns[_flown++]);
                    effects.Add(new Store([.. Encoding.ASCII.GetBytes($"{_flown}")]));
                    AwaitNextBurn(now, effects);
                    break;
                case TimerElapsed:
                    effects.Add(new Log("stays-behind", "It misses a burn, and so must make no later one."));
                    break;
            }
        }

        private void AwaitNextBurn(double now, ICollection<Effect> effects)
        {
            if (_flown < burns.Count && burns[_flown].Time >= now)
                effects.Add(new SetTimer(burns[_flown].Time, "burn"));
        }
    }
}
