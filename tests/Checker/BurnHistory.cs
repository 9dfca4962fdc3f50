using Swarm.Agents.Central;
using Swarm.Dynamics;

namespace Swarm.Checker;

/// <summary>One spacecraft as the checker sees it: the burns it has flown and the authority it holds.</summary>
/// <param name="executed">What its thruster really gave in the whole run.</param>
internal sealed class BurnHistory(string name, IReadOnlyList<Burn> executed)
{
    /// <summary>Seconds. A burn that stops any earlier than this before its end was cut short.</summary>
    private const double Rounding = 1e-6;

    private readonly List<FlownBurn> _flown = [];
    private readonly List<(double Since, Burn Burn, double Lapses)> _authority = [];

    public string Name => name;

    public IEnumerable<Burn> Uncommanded =>
        executed.Where(burn => !_flown.Exists(flown => IsPart(burn, flown.Command)));

    public void Entitle(double now, Burn burn, double lapses) => _authority.Add((now, burn, lapses));

    /// <returns>Whether it held authority for just this burn, which is now spent.</returns>
    public bool Fire(double now, Burn command)
    {
        var isAuthorised = Held(now).Contains(command);
        _authority.RemoveAll(held => held.Burn == command || held.Lapses < now);
        if (executed.Where(burn => IsPart(burn, command)).ToList() is [.., var last])
            _flown.Add(new(command, last.End < command.End - Rounding ? last.End : double.PositiveInfinity));
        return isAuthorised;
    }

    /// <summary>The arc that it is on, and those that any use of its authority would put it on.</summary>
    public IEnumerable<BurnSequence> Arcs(double now)
    {
        // Until a burn is cut, it may still be flown whole.
        List<FlownBurn[]> arcs = [[.. _flown.Select(burn => burn.Cut > now ? new FlownBurn(burn.Command) : burn)]];
        foreach (var burn in Held(now).OrderBy(burn => burn.Time))
            arcs.AddRange(arcs.ConvertAll<FlownBurn[]>(arc => [.. arc, new(burn)]));
        return arcs.Select(arc => new BurnSequence(arc));
    }

    private static bool IsPart(Burn executed, Burn command) =>
        executed.Time == command.Time || (executed.Time > command.Time && executed.Time < command.End - Rounding);

    /// <summary>Authority ends when it lapses, and when the burn on top of which it was given is cut short.</summary>
    private IEnumerable<Burn> Held(double now) => _authority
        .Where(held => now <= held.Lapses && !_flown.Exists(burn => burn.Cut > held.Since && burn.Cut <= now))
        .Select(held => held.Burn);
}

/// <param name="Cut">When control was lost in the middle of it.</param>
internal readonly record struct FlownBurn(Burn Command, double Cut = double.PositiveInfinity)
{
    public bool ActsFrom(double time) => Command.Time >= time || Math.Min(Command.End, Cut) > time;
}

/// <summary>An arc, named by the burns that lead to it.</summary>
internal readonly record struct BurnSequence(FlownBurn[] Burns)
{
    /// <summary>Seconds and m/s: the rounding between two ways of working out what is left of a burn.</summary>
    private const double Rounding = 1e-9;

    public bool IsInitial => Burns.Length == 0;

    /// <summary>
    /// Whether the burns since the estimate are the first of those covered, with none left out, and only the last of
    /// them cut short. Earlier ones are in the estimate.
    /// </summary>
    public bool IsWithin(Coverage coverage)
    {
        var flown = Array.FindAll(Burns, burn => burn.ActsFrom(coverage.EstimateTime));
        var covered = coverage.Burns.Where(burn => burn.Rtn != Vec3.Zero).Take(flown.Length).ToList();
        return covered.Count == flown.Length
            && flown.SkipLast(1).All(burn => double.IsInfinity(burn.Cut))
            && flown.Zip(covered).All(pair => IsSame(Rest(pair.First.Command, coverage.EstimateTime), pair.Second));
    }

    private static Burn Rest(Burn burn, double from) =>
        burn.Time >= from ? burn : new(from, (burn.End - from) / burn.Duration * burn.Rtn, burn.End - from);

    private static bool IsSame(Burn a, Burn b) =>
        Math.Abs(a.Time - b.Time) + Math.Abs(a.Duration - b.Duration) + (a.Rtn - b.Rtn).Norm < Rounding;
}
