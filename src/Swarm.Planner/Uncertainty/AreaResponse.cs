using System.Collections.Concurrent;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>How a change of area, from some sample on, moves a spacecraft. Safe to share between threads.</summary>
internal sealed class AreaResponse(ReferenceTrack track, LinearModel linear, SafetyPlane plane)
{
    // In m²/kg: small enough for the response to be linear.
    private const double Probe = 1e-4;

    private readonly ConcurrentDictionary<Ballistics, IntegrationConstants[]> _gains = [];
    private readonly ConcurrentDictionary<(Ballistics, int), AreaSweep[]> _sweeps = [];

    /// <summary>The shift of the position at one sample, if the change holds from another.</summary>
    public Vec3 Shift(Ballistics change, int from, int sample) =>
        _gains.GetOrAdd(change, Gains) is var z ? linear.Position(sample, z[sample] - z[from]) : default;

    /// <summary>By interval, where it may be if the change holds for any span from this sample on.</summary>
    public AreaSweep[] Sweep(Ballistics change, int from) => _sweeps.GetOrAdd((change, from), _ =>
    [
        .. Enumerable.Range(0, track.Last).Select(interval => AreaSweep.Of(
            from, interval, (onset, sample) => onset < sample ? plane.Project(Shift(change, onset, sample)) : default)),
    ]);

    // By sample, what the change has added to z since the first.
    private IntegrationConstants[] Gains(Ballistics change)
    {
        var (gains, offset) = (new IntegrationConstants[track.Last + 1], default(InertialState));
        var scale = Math.Max(Math.Abs(change.Drag), Math.Abs(change.SolarPressure)) / Probe;
        for (var s = 0; s < track.Last && scale > 0; s++)
        {
            offset = track.Flight(s).Advance(offset, new(change.Drag / scale, change.SolarPressure / scale));
            gains[s + 1] = scale * linear.Of(s + 1, offset);
        }

        return gains;
    }
}
