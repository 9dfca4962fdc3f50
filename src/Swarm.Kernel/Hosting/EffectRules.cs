using System.Collections.Immutable;
using Swarm.Dynamics;
using static System.FormattableString;

namespace Swarm.Kernel;

/// <summary>Checks all that agents do, before any of it is carried out.</summary>
internal sealed class EffectRules(AgentRoster roster)
{
    public const int MostEffects = 100_000, MostTurnsAtOnce = 100_000;
    public const int LongestPayload = 16 << 20, LongestStored = 1 << 20, LongestText = 10_000, LongestLabel = 32;

    // In m/s. More would leave the orbit.
    private const double LargestBurn = 1000;

    private readonly Dictionary<AgentId, (double Time, int Turns)> _lastTurns = [];

    /// <exception cref="InvalidOperationException">It names the agent, the time and the rule.</exception>
    public void Check(AgentInput input, AgentOutput output)
    {
        var (agent, now, _) = input;
        var turns = _lastTurns.TryGetValue(agent, out var last) && last.Time == now ? last.Turns + 1 : 1;
        _lastTurns[agent] = (now, turns);
        var fault = turns > MostTurnsAtOnce ? $"takes more than {MostTurnsAtOnce} turns while no time passes"
            : output.Effects.Count > MostEffects ? $"has more than {MostEffects} effects in one turn"
            : output.Effects.Select(effect => Fault(agent, now, effect)).FirstOrDefault(found => found is not null);
        if (fault is not null)
        {
            var who = $"the {roster.RoleOf(agent)} agent of {roster.Names[agent.Node]}";
            throw new InvalidOperationException(Invariant($"At {now:0.###} s, {who} {fault}."));
        }
    }

    private string? Fault(AgentId agent, double now, Effect? effect) => effect switch
    {
        Send send when roster.RoleOf(send.To) is null => $"sends to {send.To}, which the scheme does not have",
        Send send => Label(send.Kind) ?? Bytes(send.Payload, LongestPayload),
        Broadcast all => Label(all.Kind) ?? Bytes(all.Payload, LongestPayload),
        SetTimer timer when !(timer.Time >= now) => Invariant($"sets a timer for {timer.Time} s, which is not to come"),
        SetTimer timer => Text(timer.Tag),
        Fire or ClaimPlan or ClaimEstimate when !roster.Flies(agent) => "acts for a spacecraft that it does not fly",
        Fire { PlanVersion: < 0 } or ClaimPlan { PlanVersion: < 0 } => "names a plan version below zero",
        Fire fire => BurnFault(agent.Node, now, fire.Burn),
        Store store => Bytes(store.Value, LongestStored),
        Log { Kind: "burn" or "fault" or "fault-end" } log => $"logs a '{log.Kind}', which only the run itself may",
        Log log => Label(log.Kind) ?? Text(log.Text),
        ClaimMargin claim => Finite(claim.Time, claim.Margin ?? 0, claim.Required ?? 0),
        ClaimEstimate claim => Finite([claim.Time, .. claim.Constants.ToArray(), .. claim.Sigma.ToArray()]),
        ClaimNoPlan claim => Text(claim.Reason ?? ""),
        Trace trace => Label(trace.Kind) ?? Bytes(trace.Payload, LongestPayload),
        ClaimPlan => null,
        _ => $"has an effect that the kernel does not know, {effect?.GetType().Name ?? "null"}",
    };

    private string? BurnFault(int node, double now, Burn burn) =>
        node == roster.Briefing.Chief ? "fires, but the chief is the reference and never burns"
        : burn.Time != now ? Invariant($"fires a burn for {burn.Time} s, but a burn begins now")
        : now < 0 ? "fires before time 0"
        : !(burn.Rtn.Norm <= LargestBurn) ? Invariant($"fires a burn that is not between 0 and {LargestBurn} m/s")
        : !(burn.Duration >= 0 && double.IsFinite(burn.Duration)) ? "fires a burn whose duration cannot be"
        : burn.Duration == 0 && roster.Briefing.Spacecraft[node].HasContinuousThrust
            ? "fires an impulse from a continuous thruster"
        : null;

    private static string? Label(string? label) =>
        label is { Length: > 0 and <= LongestLabel } && label.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')
            ? null
            : $"gives a kind that is not 1 to {LongestLabel} letters, digits and hyphens";

    private static string? Text(string? text) =>
        text?.Length <= LongestText ? null : $"gives a text that is null or longer than {LongestText} characters";

    private static string? Bytes(ImmutableArray<byte> bytes, int most) =>
        !bytes.IsDefault && bytes.Length <= most ? null : $"gives bytes that are unset or more than {most}";

    private static string? Finite(params double[] values) =>
        values.All(double.IsFinite) ? null : "claims a number that is not finite";
}
