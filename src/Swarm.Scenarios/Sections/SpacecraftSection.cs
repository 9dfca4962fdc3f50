using Swarm.Comms;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads <c>spacecraft</c>: first the names and hardware, then the states, which need the chief's.</summary>
internal sealed class SpacecraftSection
{
    // Closer than this, in metres, two spacecraft are in one place.
    private const double SamePlace = 1e-3;

    private const string Example = "[0, 100, 0, 0, 0, 0]";

    private readonly List<(string Name, Section Section, Bus Bus)> _members = [];

    // The spacecraft without a state may then be the chief that was meant.
    private readonly bool _chiefIsMisspelt;

    public SpacecraftSection(Entry spacecraft, Entry chief, Bus defaultBus)
    {
        var named = spacecraft.Named().ToList();
        if (named.Count > Limits.Spacecraft)
            spacecraft.Refuse($"there are {named.Count} spacecraft, more than the limit of {Limits.Spacecraft}");
        else if (named.Count == 0 && spacecraft.Value is null or HoconObject)
            spacecraft.Missing("there is no spacecraft; add one as spacecraft.NAME.initial = [0, 0, 0, 0, 0, 0]");

        foreach (var (field, entry) in named.Count > Limits.Spacecraft ? [] : named)
        {
            CheckName(field, entry);
            var section = entry.Section();
            _members.Add((field.Key, section, BusSection.Read(section["bus"].Section(), defaultBus)));
        }

        var names = _members.ConvertAll(member => member.Name);
        Roster = new(names) { Chief = new Roster(names).One(chief) };
        _chiefIsMisspelt = chief.IsGiven && Roster.Chief is null;
        OriginBus = _members.Find(member => member.Name == Roster.Chief).Bus ?? defaultBus;
    }

    public Roster Roster { get; }

    /// <summary>The hardware of the chief, or of the virtual reference.</summary>
    public Bus OriginBus { get; }

    public IReadOnlyList<SpacecraftSpec> Read(StateReader states)
    {
        var swarm = new List<SpacecraftSpec>();
        var placed = new List<(string Name, Vec3 Position)>();
        foreach (var (name, section, bus) in _members)
        {
            var (initial, target) = (section["initial"], section["target"]);
            var start = name == Roster.Chief
                ? ChiefStart(initial, target, states.Initial(initial, bus, name)?.Curvilinear)
                : states.Initial(_chiefIsMisspelt ? initial : initial.Required(Example), bus, name)?.Curvilinear;
            var error = ErrorKeys.Initial(section["initial-error"], name == Roster.Chief);
            var goal = states.Target(target, bus);
            swarm.Add(new(name, bus, start ?? default, goal?.Curvilinear)
            {
                WrittenTarget = goal?.Rectilinear,
                InitialError = error,
            });
            if (start is null || states.Frame?.ToInertial(start.Value).Position is not { } position)
                continue;
            if (placed.Find(other => (other.Position - position).Norm < SamePlace).Name is { } occupant)
                initial.Refuse($"{Quote.Of(name)} starts in the same place as {Quote.Of(occupant)}");
            placed.Add((name, position));
        }

        states.WarnOfCurvature();
        return swarm;
    }

    /// <summary>Beside a chief only the relative errors count, and by default there are none.</summary>
    public static void WarnOfPerfectFixes(Entry chief, string? name, IEnumerable<SpacecraftSpec> swarm)
    {
        var perfect = swarm.FirstOrDefault(one => one.Name != name
            && one.Bus.Navigation is { RelativePosition: 0, RelativeVelocity: 0 } and not { Position: 0, Velocity: 0 });
        if (name is not null && perfect is not null)
        {
            chief.Warn($"{Quote.Of(perfect.Name)} navigates by differential fixes, which are taken as perfect; "
                + "set bus.navigation.relative-position and relative-velocity");
        }
    }

    /// <summary>Following a virtual reference that drag or sunlight moves unlike them costs them all.</summary>
    public void WarnOfUnlikeReference(Entry reference, ForceSettings forces)
    {
        if (Roster.Chief is not null || _chiefIsMisspelt || _members.Count == 0)
            return;
        if ((forces.Drag && IsUnlike(bus => bus.Ballistics.Drag))
            || (forces.SolarPressure && IsUnlike(bus => bus.Ballistics.SolarPressure)))
        {
            reference.Warn("the virtual reference flies with the top-level bus, "
                + $"{Quote.Number(OriginBus.Mass)} kg and {Quote.Number(OriginBus.Area)} m2, which is unlike every "
                + "spacecraft, and following it costs fuel; set bus.mass and bus.area as theirs, or name a chief");
        }

        bool IsUnlike(Func<Bus, double> of) => of(OriginBus) > 1.01 * _members.Max(member => of(member.Bus))
            || of(OriginBus) < 0.99 * _members.Min(member => of(member.Bus));
    }

    private static IntegrationConstants ChiefStart(Entry initial, Entry target, IntegrationConstants? written)
    {
        if (written is { } given && given.ToArray().Any(c => Math.Abs(c) > SamePlace))
            initial.Refuse("the chief is the origin, so its state must be zero or left out");
        if (target.IsGiven)
            target.Refuse("the chief is passive; remove its target, or remove reference.chief for a virtual reference");
        return default;
    }

    private static void CheckName(HoconField field, Entry entry)
    {
        if (Names.Refusal(field.Key) is { } refusal)
            entry.Refuse(refusal);
        if (Roster.IsGround(field.Key))
            entry.Refuse($"the name '{NetworkSettings.Ground}' is kept for the ground station");
        if (field.Respelt is not var (respelt, origin))
            return;
        var clash = $"{Quote.Of(field.Key)} and {Quote.Of(respelt)} differ only in letter case";
        if (ReferenceEquals(origin.Source, field.Origin.Source))
            entry.Refuse($"{clash}; spell one spacecraft one way, and give two spacecraft two names");
        else
            entry.Warn($"{clash}, and are read as one spacecraft");
    }
}
