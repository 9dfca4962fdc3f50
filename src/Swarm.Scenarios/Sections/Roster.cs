using Swarm.Comms;

namespace Swarm.Scenarios;

/// <summary>The spacecraft's names, for the keys that refer to them. Letter case is ignored.</summary>
internal sealed class Roster(IReadOnlyList<string> names)
{
    private readonly HashSet<string> _known = new(names, StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<string> Names => names;

    public string? Chief { get; init; }

    public static Roster Of(Scenario scenario) =>
        new([.. scenario.Spacecraft.Select(spacecraft => spacecraft.Name)]) { Chief = scenario.Chief };

    public static bool IsGround(string name) => name.Equals(NetworkSettings.Ground, StringComparison.OrdinalIgnoreCase);

    /// <summary>The name as the scenario spells it, or null.</summary>
    public string? Find(string name) =>
        _known.TryGetValue(name, out var known) || _known.TryGetValue(name.Trim(), out known) ? known : null;

    public string Unknown(string name) => $"there is no spacecraft {Quote.Of(name)}{Spelling.Hint(name, names)}";

    public string? One(Entry entry, bool orGround = false)
    {
        if (entry.Text() is not { } name)
            return null;
        var known = orGround && IsGround(name) ? NetworkSettings.Ground : Find(name);

        // With no spacecraft at all, that is the problem.
        if (known is null && names.Count > 0)
            entry.Refuse(() => Unknown(name));
        return known;
    }

    /// <summary>One name or a list of them, each taken once.</summary>
    public IReadOnlyList<string> Several(Entry entry, bool orGround = false) =>
        [.. entry.Items().Select(item => One(item.Required("a name"), orGround)).OfType<string>().Distinct()];
}
