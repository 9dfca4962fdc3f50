using Swarm.Truth;

namespace Swarm.Scenarios;

/// <summary>Reads <c>faults</c>: each either scripted with <c>at</c>, or drawn at random with <c>rate</c>.</summary>
internal static class FaultsSection
{
    public static (IReadOnlyList<Fault>, IReadOnlyList<RandomFault>) Read(
        Entry faults, Roster roster, double duration, double horizon)
    {
        var (scripted, random, expected) = (new List<Fault>(), new List<RandomFault>(), 0.0);
        foreach (var section in faults.Sections())
        {
            var isRandom = section.Form(["at"], ["rate"]) == 1;
            var fault = Effect(section, roster, isRandom);
            if (isRandom)
            {
                var rate = section["rate"].Quantity(Dimension.Rate, Interval.NotNegative) ?? 0;
                random.Add(new(fault, rate));
                var strikesEach = fault.Kind is not (FaultKind.Partition or FaultKind.PlannerCrash);
                var drawers = fault.Spacecraft.Count > 0 ? fault.Spacecraft.Count : roster.Names.Count;
                expected += rate * duration * (strikesEach ? drawers : 1);
            }
            else
            {
                var at = section["at"].Required("0.5 orbits, or give a 'rate'");
                scripted.Add(fault with { At = at.Quantity(Dimension.Duration, Interval.NotNegative) ?? 0 });
                if (scripted[^1].At > duration + horizon)
                    at.Warn("this is after the transfer and its horizon, so the fault changes nothing");
                expected++;
            }

            if (expected > Limits.Faults)
            {
                section.Self.Refuse($"a run would have more faults than the limit of {Limits.Faults}");
                break;
            }
        }

        return (scripted, random);
    }

    /// <summary>All of a fault but its time.</summary>
    public static Fault Effect(Section section, Roster roster, bool isRandom)
    {
        var kind = section["kind"].Required("safe-mode").Choice<FaultKind>();
        var usual = new Fault(kind ?? default, 0);
        var victims = section["spacecraft"];
        var mayNameNone = kind is null or FaultKind.LinkOutage or FaultKind.PlannerCrash;
        var fault = usual with
        {
            Spacecraft = roster.Several(victims, orGround: mayNameNone || kind == FaultKind.Partition),
            Duration = section["for"].Limit(Dimension.Duration) ?? usual.Duration,
            Efficiency = OnlyFor(FaultKind.ThrusterDegraded, "efficiency")
                .Quantity(Dimension.Fraction, new(0, 2, "between 0 and 200 %")) ?? usual.Efficiency,
            Bias = OnlyFor(FaultKind.NavigationBias, "bias").Vector(Dimension.Length) ?? usual.Bias,
        };

        if (victims.Value is HoconList { Items: [] })
            victims.Refuse("the list names no spacecraft");
        else if (!victims.IsGiven && !mayNameNone && !isRandom)
            victims.Refuse($"a {fault.Kind.Word()} fault must name its spacecraft");
        return fault;

        Entry OnlyFor(FaultKind owner, string key)
        {
            if (kind is not null && kind != owner && section[key].IsGiven)
                section[key].Refuse($"only a {owner.Word()} fault has this key");
            return section[key];
        }
    }
}
