using System.Runtime.InteropServices;
using Swarm.Dynamics;
using Swarm.Kernel;

namespace Swarm.Agents;

/// <summary>
/// One spacecraft's navigation, for any scheme. The chief broadcasts its fixes, and each deputy holds its own back
/// until the chief's has come or is overdue.
/// </summary>
public sealed class Navigator
{
    private const string FixKind = "fix";

    // A fix on the link: its time, and two states.
    private const int FixBytes = 13 * sizeof(double);

    /// <summary>So many fixes missed in a row are taken for an outage rather than for a lossy link.</summary>
    private const int LongestGap = 6;

    private readonly Queue<GnssFix> _own = new();
    private readonly Dictionary<double, GnssFix> _chief = [];
    private readonly NavigationRole _role;
    private readonly int? _chiefNode;
    private readonly double _patience;

    /// <summary>How many fixes in a row have gone without the chief's.</summary>
    private int _unpaired;

    /// <summary>Makes the filter of the spacecraft at this node, which starts from its fixes alone.</summary>
    public Navigator(Briefing briefing, int node)
    {
        ArgumentNullException.ThrowIfNull(briefing);
        _chiefNode = briefing.Chief;
        _role = _chiefNode == node ? NavigationRole.Chief
            : _chiefNode is null ? NavigationRole.VirtualDeputy
            : NavigationRole.Deputy;
        _patience = _chiefNode is { } chief ? briefing.LongestTransit(chief, node, FixBytes) : 0;
        var (epoch, forces, reference, origin, referenceBus) = briefing.Orbit;
        Filter = new(new(epoch, forces, briefing.Spacecraft[node].Bus, referenceBus, _role, reference)
        {
            LatitudeOrigin = origin,
        });
    }

    /// <summary>Whether it has seen enough of the reference for its estimate to be flown by.</summary>
    public bool IsReady => Filter.IsReady;

    internal NavigationFilter Filter { get; }

    /// <summary>Takes any input, and tells whether it was a measurement or a packet of kind "fix".</summary>
    public bool Handle(double now, Stimulus stimulus, ICollection<Effect> effects)
    {
        ArgumentNullException.ThrowIfNull(effects);
        switch (stimulus)
        {
            case Measurement measurement:
                Take(now, measurement, effects);
                if (_role == NavigationRole.Chief)
                    effects.Add(new Broadcast(FixKind, [.. MemoryMarshal.AsBytes([measurement.Fix])]));
                return true;
            case Packet { Kind: FixKind, Payload.Length: FixBytes } packet when packet.From.Node == _chiefNode:
                Take(now, MemoryMarshal.Read<GnssFix>(packet.Payload.AsSpan()), effects);
                return true;
            default:
                return false;
        }
    }

    /// <summary>The constants now or later, before any burn at that time, and one sigma of each.</summary>
    /// <exception cref="InvalidOperationException">It has had no fix yet.</exception>
    public (IntegrationConstants Constants, IntegrationConstants Sigma) Predict(double time)
    {
        var solution = Filter.Predict(time);
        return (solution.Estimate.Constants, solution.Sigma);
    }

    /// <summary>Tells the filter of a burn that the agent fires.</summary>
    public void Burned(Burn commanded) => Filter.Burned(commanded);

    /// <summary>Whether differential fixes may be counted on.</summary>
    internal bool HasDifferentialFixes(double now) =>
        _role == NavigationRole.Deputy && _unpaired + (now - _patience - Filter.Time) / GnssFix.Interval < LongestGap;

    private void Take(double now, Measurement measurement, ICollection<Effect> effects)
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

    private void Take(double now, GnssFix chiefs, ICollection<Effect> effects)
    {
        if (_own.Any(fix => fix.Time == chiefs.Time))
            _chief[chiefs.Time] = chiefs;
        CatchUp(now, effects);
    }

    /// <summary>Gives the filter every fix that need not wait any longer.</summary>
    internal void CatchUp(double now, ICollection<Effect> effects)
    {
        while (_own.TryPeek(out var fix) && (_chief.ContainsKey(fix.Time) || now > fix.Time + _patience))
        {
            var paired = _chief.Remove(fix.Time, out var chief);
            Filter.Update(_own.Dequeue(), paired ? chief : null);
            _unpaired = paired ? 0 : _unpaired + 1;
            Tell(effects);
        }
    }

    private void Tell(ICollection<Effect> effects)
    {
        if (Filter.Time < 0)
            return;
        var solution = Filter.Current;
        effects.Add(new ClaimEstimate(Filter.Time, solution.Estimate.Constants, solution.Sigma));
    }
}
