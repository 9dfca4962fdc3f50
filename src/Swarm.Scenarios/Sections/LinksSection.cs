using Swarm.Comms;

namespace Swarm.Scenarios;

/// <summary>Reads <c>links</c>: the default link, and the overrides that are laid over it in turn.</summary>
internal static class LinksSection
{
    public static NetworkSettings Read(Section links, Roster roster)
    {
        var usual = Change(links)(new());
        var overrides = new Dictionary<(string From, string To), LinkSettings>();
        var touched = 0L;
        foreach (var rule in links["overrides"].Sections())
        {
            var change = Change(rule);
            var (senders, receivers) = Ends(rule, roster);
            if ((touched += (long)senders.Count * receivers.Count) > Limits.LinkOverrides)
            {
                rule.Self.Refuse($"the overrides touch more links than the limit of {Limits.LinkOverrides}");
                break;
            }

            foreach (var link in senders.SelectMany(from => receivers.Where(to => to != from).Select(to => (from, to))))
                overrides[link] = change(overrides.GetValueOrDefault(link, usual));
        }

        return new(usual, overrides);
    }

    private static (IReadOnlyList<string> Senders, IReadOnlyList<string> Receivers) Ends(Section rule, Roster roster)
    {
        var form = rule.Form(["between"], ["from", "to"]);
        if (form == 1)
            return (NamedOrAll(rule["from"]), NamedOrAll(rule["to"]));
        var group = roster.Several(rule["between"].Required("[a, b], or give 'from' or 'to'"), orGround: true);
        if (form == 0 && rule["between"].Items().Count < 2)
            rule["between"].Refuse("expected a list of at least two names");
        return (group, group);

        IReadOnlyList<string> NamedOrAll(Entry end) =>
            end.IsGiven ? roster.Several(end, orGround: true) : [.. roster.Names, NetworkSettings.Ground];
    }

    private static Func<LinkSettings, LinkSettings> Change(Section link)
    {
        var delay = link["delay"].Quantity(Dimension.Duration, Interval.UpToADay);
        var jitter = link["jitter"].Quantity(Dimension.Duration, Interval.UpToADay);
        var loss = link["loss"].Quantity(Dimension.Fraction, Interval.Share);
        var burstLength = link["burst-length"].Quantity(Dimension.Number, new(1, 1e9));
        var duplication = link["duplication"].Quantity(Dimension.Fraction, Interval.Share);
        var bandwidth = link["bandwidth"].Limit(Dimension.DataRate);
        var queue = (int?)link["queue"].Integer(1, 1_000_000);
        var range = link["range"].Limit(Dimension.Length);
        var occultation = link["occultation"].Switch();
        var mask = link["atmosphere-mask"].Quantity(Dimension.Length, Interval.NotNegative);
        return inherited => new()
        {
            Delay = delay ?? inherited.Delay,
            Jitter = jitter ?? inherited.Jitter,
            Loss = loss ?? inherited.Loss,
            BurstLength = burstLength ?? inherited.BurstLength,
            Duplication = duplication ?? inherited.Duplication,
            Bandwidth = bandwidth ?? inherited.Bandwidth,
            Queue = queue ?? inherited.Queue,
            Range = range ?? inherited.Range,
            Occultation = occultation ?? inherited.Occultation,
            AtmosphereMask = mask ?? inherited.AtmosphereMask,
        };
    }
}
