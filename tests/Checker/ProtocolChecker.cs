using Swarm.Agents.Central;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Runtime;

namespace Swarm.Checker;

internal enum BreachKind
{
    /// <summary>Two spacecraft were on, or entitled to, arcs that no one certificate covers.</summary>
    UncertifiedPair,

    BurnWithoutAuthority,

    /// <summary>A spacecraft held authority that no planner with a certificate for the round had sent it.</summary>
    AuthorityWithoutGrant,

    /// <summary>Two planners both put a decision into effect in one round.</summary>
    RivalPlanners,
}

internal sealed record Breach(BreachKind Kind, double Time, string Detail)
{
    public override string ToString() => FormattableString.Invariant($"{Kind} at {Time:F3} s: {Detail}");
}

/// <summary>
/// Checks the protocol's invariant from outside: at every instant, any two arcs that two spacecraft are on or entitled
/// to are covered by one and the same certificate.
/// </summary>
/// <remarks>
/// It knows nothing of votes, quorums, ledgers or the timetable. It sees what was certified, what authority was held,
/// and what the thrusters really gave. Whether a certificate's numbers were right is the audit's question.
/// </remarks>
internal sealed class ProtocolChecker : IRunObserver
{
    private readonly List<(double Time, AgentId Agent, object Evidence)> _evidence = [];

    public void OnEffect(double time, AgentId agent, Effect effect)
    {
        if (effect is Trace or Fire or Send { Kind: nameof(GoAhead) })
            _evidence.Add((time, agent, effect is Trace trace ? EvidenceCodec.Read(trace) : effect));
    }

    public IEnumerable<Certified> Certificates => _evidence.Select(entry => entry.Evidence).OfType<Certified>();

    public IReadOnlyList<Breach> Breaches(RunResult result) =>
        Breaches([.. result.Spacecraft.Select(one => new BurnHistory(one.Name, one.Burns))]);

    /// <remarks>Arcs come within reach only when authority is taken or a burn is fired.</remarks>
    public IReadOnlyList<Breach> Breaches(IReadOnlyList<BurnHistory> swarm)
    {
        List<Breach> breaches = [];
        List<Certified> certificates = [];
        Dictionary<int, int> leaders = [];
        HashSet<(int Node, Burn Burn)> grants = [];
        foreach (var (now, (node, _), effect) in _evidence)
        {
            switch (effect)
            {
                case Certified certified:
                    if (!leaders.TryAdd(certified.Round, node) && leaders[certified.Round] != node)
                        Report(BreachKind.RivalPlanners, $"nodes {leaders[certified.Round]} and {node} both decide");

                    // Holding shows nothing about anyone's arcs, so what is flown must have been certified before.
                    if (certified.Basis is not (Basis.Hold or Basis.Unchecked))
                        certificates.Add(certified);
                    break;
                case Send send when MessageCodec.Read(send.Payload) is GoAhead goAhead
                    && leaders.GetValueOrDefault(goAhead.Round, -1) == node:
                    grants.Add((send.To.Node, goAhead.Burn));
                    break;
                case Entitled entitled:
                    if (!grants.Contains((node, entitled.Burn)))
                        Report(BreachKind.AuthorityWithoutGrant, $"{swarm[node].Name} holds {entitled.Burn}");
                    swarm[node].Entitle(now, entitled.Burn, entitled.Lapses);
                    CheckPairs();
                    break;
                case Fire fire:
                    if (!swarm[node].Fire(now, fire.Burn))
                        Report(BreachKind.BurnWithoutAuthority, $"{swarm[node].Name} fires {fire.Burn}");
                    CheckPairs();
                    break;
            }

            void Report(BreachKind kind, string detail) => breaches.Add(new(kind, now, detail));

            void CheckPairs()
            {
                foreach (var other in Uncertified(swarm, certificates, node, now))
                    Report(BreachKind.UncertifiedPair, $"{swarm[node].Name} and {swarm[other].Name}");
            }
        }

        breaches.AddRange(swarm.SelectMany(one => one.Uncommanded.Select(burn =>
            new Breach(BreachKind.BurnWithoutAuthority, burn.Time, $"{one.Name} flew {burn} with no command"))));
        return breaches;
    }

    /// <summary>The spacecraft with an arc that no certificate covers together with some arc of this one.</summary>
    private static IEnumerable<int> Uncertified(
        IReadOnlyList<BurnHistory> swarm, List<Certified> certificates, int node, double now) =>
        (from arc in swarm[node].Arcs(now)
         let covering = certificates.FindAll(certificate => arc.IsWithin(certificate.Arcs[node]))
         from other in Enumerable.Range(0, swarm.Count)
         where other != node
         from theirs in swarm[other].Arcs(now)
         where !(arc.IsInitial && theirs.IsInitial)
             && covering.FindLast(certificate => theirs.IsWithin(certificate.Arcs[other])) is null
         select other).Distinct();
}
