using Swarm.Kernel;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Checker;

/// <summary>The built-in scheme with its agents wrapped, so that flight code needs no switch that breaks it.</summary>
internal sealed class TamperedScheme(Scenario scenario, Func<IAgent, IAgent> wrap) : IScheme
{
    private readonly IScheme _scheme = scenario.ToAgents().Scheme;

    /// <summary>A spacecraft that misses a go-ahead repeats its last burn, as if authority never lapsed.</summary>
    public static TamperedScheme WithoutLapse(Scenario scenario) => new(scenario, agent => new Stubborn(agent));

    public IAgent Create(Briefing briefing, AgentId id) => wrap(_scheme.Create(briefing, id));

    public IReadOnlyList<string> Roles(Briefing briefing, int node) => _scheme.Roles(briefing, node);

    public double LeadTime(Briefing briefing) => _scheme.LeadTime(briefing);

    public IReadOnlyList<double> BurnTimes(Briefing briefing) => _scheme.BurnTimes(briefing);

    private sealed class Stubborn(IAgent agent) : IAgent
    {
        private Fire? _last;

        public void Handle(double now, Stimulus stimulus, ICollection<Effect> effects)
        {
            agent.Handle(now, stimulus, effects);
            _last = effects.OfType<Fire>().FirstOrDefault() ?? _last;
            if (_last is not null && effects.Any(effect => effect is Log { Kind: "missed-burn" }))
                effects.Add(_last with { Burn = _last.Burn with { Time = now } });
        }
    }
}
