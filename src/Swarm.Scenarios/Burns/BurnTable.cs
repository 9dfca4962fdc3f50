using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>One burn as a table gives it, before it is held against the scenario.</summary>
/// <param name="Line">0 where the format keeps no lines.</param>
/// <param name="Key">Its path, where the format keeps no lines.</param>
internal sealed record BurnRow(int Line, string? Key, string Spacecraft, double Time, Vec3 Rtn, double? Duration);

/// <summary>Reads anyone's burns for a scenario, from CSV or from <c>plan.json</c>.</summary>
internal sealed class BurnTable
{
    // A time that was rounded to whole seconds may miss an instant by this much.
    private const double Rounding = 0.5;
    private const double LargestBurn = 1000;

    // Taken as an impulse, a continuous thruster's burn would be certified without its cuts.
    private const double ShortestContinuous = 1e-3;

    private readonly Findings _findings = new();
    private readonly string _name;
    private readonly Scenario _scenario;
    private readonly Roster _roster;
    private readonly double[] _grid;

    private BurnTable(string name, Scenario scenario)
    {
        (_name, _scenario, _roster) = (name, scenario, Roster.Of(scenario));
        _grid = BurnGrid.Times(scenario.Reference, scenario.Transfer.Duration, scenario.Transfer.BurnSpacing);
    }

    /// <summary>The burns of every spacecraft of the scenario, in order of time.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static IReadOnlyDictionary<string, IReadOnlyList<Burn>> Read(string path, Scenario scenario) =>
        Parse(path, TextFile.Read(path, Limits.BurnTableBytes), scenario);

    /// <inheritdoc cref="Read"/>
    public static IReadOnlyDictionary<string, IReadOnlyList<Burn>> Parse(string name, string text, Scenario scenario)
    {
        var table = new BurnTable(name, scenario);
        return table.Collect(text.AsSpan().TrimStart() is ['{', ..]
            ? new BurnJson(name, table._findings).Rows(text)
            : new BurnCsv(name, table._roster, table._findings).Rows(text));
    }

    private Dictionary<string, IReadOnlyList<Burn>> Collect(IEnumerable<BurnRow> rows)
    {
        var owned = _roster.Names.ToDictionary(name => name, _ => new List<BurnRow>());
        foreach (var row in rows.TakeWhile(_ => !_findings.IsFull))
        {
            if (Owner(row.Spacecraft) is not { } owner)
                Refuse(row, _roster.Unknown(row.Spacecraft));
            else if (owned[owner].Count == Limits.BurnInstants)
                Refuse(row, $"{Quote.Of(owner)} has more burns than the limit of {Limits.BurnInstants}", atOnce: true);
            else if (row.Rtn != Vec3.Zero)
                owned[owner].Add(row);
        }

        var burns = _scenario.Spacecraft.ToDictionary(
            each => each.Name, IReadOnlyList<Burn> (each) => Sequence(each, owned[each.Name]));
        _findings.ThrowIfAny();
        return burns;
    }

    // Our own tables put an apostrophe before a name that a spreadsheet would take for a formula.
    private string? Owner(string cell) =>
        (cell is ['\'', .. var guarded] ? _roster.Find(guarded) : null) ?? _roster.Find(cell);

    private List<Burn> Sequence(SpacecraftSpec spacecraft, List<BurnRow> rows)
    {
        var burns = new List<Burn>();
        foreach (var row in rows.OrderBy(row => row.Time))
        {
            if (Fit(row, spacecraft) is not { } burn)
                continue;
            if (burns is [.., var last] && Overlaps(last, burn))
                Refuse(row, $"{Quote.Of(spacecraft.Name)} is already burning at {Quote.Number(row.Time)} s");
            else if (burns is [.., var before] && burn.Time < before.End - 1e-9)
                burns[^1] = before with { Duration = burn.Time - before.Time };
            burns.Add(burn);
        }

        return burns;
    }

    private static bool Overlaps(Burn first, Burn second) =>
        second.Time < first.End - 2 * Rounding
            || second.Time <= first.Time + (first.Duration > 0 ? ShortestContinuous / 2 : 0);

    private Burn? Fit(BurnRow row, SpacecraftSpec spacecraft)
    {
        var end = _scenario.Transfer.Duration;
        var time = Math.Clamp(row.Time, 0, end);
        var isContinuous = spacecraft.Bus.Thruster.Mode == ThrustMode.Continuous;
        var duration = row.Duration ?? (isContinuous ? Interval(time) : 0);
        if (spacecraft.Name == _scenario.Chief)
            Refuse(row, $"{Quote.Of(spacecraft.Name)} is the chief, which is passive");
        else if (!(row.Rtn.Norm <= LargestBurn))
            Refuse(row, $"the burn is larger than the limit of {LargestBurn} m/s");
        else if (row.Duration < 0)
            Refuse(row, "the duration must not be negative");
        else if (Math.Abs(time - row.Time) > Rounding || time + duration > end + 2 * Rounding)
            Refuse(row, $"the burn at {Quote.Number(row.Time)} s is outside the transfer, 0 to {Quote.Number(end)} s");
        else if (duration is not { } seconds)
            Refuse(row, "thrust is continuous and no interval of the burn grid starts here; give its duration_s");
        else if (isContinuous && Math.Min(seconds, end - time) < ShortestContinuous)
            Refuse(row, "thrust is continuous, so a burn needs a duration of at least 1 ms within the transfer");
        else
            return new(time, row.Rtn, time + seconds > end + 1e-9 ? end - time : seconds);
        return null;
    }

    // The seconds from this time, which must be an instant of the grid, to the next.
    private double? Interval(double time)
    {
        var found = Array.BinarySearch(_grid, time);
        var after = found < 0 ? ~found : found;
        var nearest = after > 0 && time - _grid[after - 1] < _grid[after] - time ? after - 1 : after;
        return nearest + 1 < _grid.Length && Math.Abs(_grid[nearest] - time) <= Rounding
            ? _grid[nearest + 1] - time
            : null;
    }

    private void Refuse(BurnRow row, string cause, bool atOnce = false)
    {
        _findings.Refuse(new(_name, row.Line, row.Key, cause));
        if (atOnce)
            _findings.ThrowIfAny();
    }
}
