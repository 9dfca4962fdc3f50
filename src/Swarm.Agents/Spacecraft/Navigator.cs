using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>Feeds a spacecraft's filter, holding each fix back until the chief's has come or is overdue.</summary>
internal sealed class Navigator
{
    /// <summary>So many fixes missed in a row are taken for an outage rather than for a lossy link.</summary>
    private const int LongestGap = 6;

    private readonly Queue<GnssFix> _own = new();
    private readonly Dictionary<double, GnssFix> _chief = [];
    private readonly NavigationRole _role;
    private readonly double _patience;

    /// <summary>How many fixes in a row have gone without the chief's.</summary>
    private int _unpaired;

    public Navigator(Mission mission, int node)
    {
        _role = mission.Chief == node ? NavigationRole.Chief
            : mission.Chief is null ? NavigationRole.VirtualDeputy
            : NavigationRole.Deputy;
        _patience = mission.Patience(node);
        var design = mission.Design;
        Filter = new NavigationFilter(new NavigationSetup(
            design.Epoch, design.Forces, design.Vehicles[node].Bus, mission.ReferenceBus, _role, design.Reference)
        {
            LatitudeOrigin = mission.LatitudeOrigin,
        });
    }

    public NavigationFilter Filter { get; }

    /// <summary>Whether differential fixes may be counted on.</summary>
    public bool HasDifferentialFixes(double now) =>
        _role == NavigationRole.Deputy && _unpaired + (now - _patience - Filter.Time) / GnssFix.Interval < LongestGap;

    public void Take(double now, Measurement measurement, List<Effect> effects)
    {
        if (_role == NavigationRole.Deputy)
        {
            _own.Enqueue(measurement.Fix);
            CatchUp(now, effects);
            return;
        }

        if (measurement.Ephemeris is { } reference)
            Filter.Update(measurement.Fix, reference);
        else
            Filter.Update(measurement.Fix, chief: null);
        Tell(effects);
    }

    public void Take(double now, ChiefFix message, List<Effect> effects)
    {
        if (_own.Any(fix => fix.Time == message.Fix.Time))
            _chief[message.Fix.Time] = message.Fix;
        CatchUp(now, effects);
    }

    /// <summary>Gives the filter every fix that need not wait any longer.</summary>
    public void CatchUp(double now, List<Effect> effects)
    {
        while (_own.TryPeek(out var fix) && (_chief.ContainsKey(fix.Time) || now > fix.Time + _patience))
        {
            var paired = _chief.Remove(fix.Time, out var chief);
            Filter.Update(_own.Dequeue(), paired ? chief : null);
            _unpaired = paired ? 0 : _unpaired + 1;
            Tell(effects);
        }
    }

    private void Tell(List<Effect> effects)
    {
        if (Filter.Time < 0)
            return;
        var solution = Filter.Current;
        effects.Add(new Telemetry(Filter.Time, solution.Estimate.Constants, solution.Sigma));
    }
}
