using System.Collections.Concurrent;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>How a change of area, from some sample on, moves a spacecraft. Safe to share between threads.</summary>
internal sealed class AreaResponse(ReferenceTrack track, LinearModel linear, SafetyPlane plane)
{
    // In m²/kg: small enough for the response to be linear.
    private const double Probe = 1e-4;
    private const int MostOnsets = 200;

    private readonly ConcurrentDictionary<Ballistics, IntegrationConstants[]> _gains = [];
    private readonly ConcurrentDictionary<(Ballistics, int), AreaSweep> _sweeps = [];

    /// <summary>The shift of the position at one sample, if the change holds from another.</summary>
    public Vec3 Shift(Ballistics change, int from, int sample) =>
        _gains.GetOrAdd(change, Gains) is var z ? linear.Position(sample, z[sample] - z[from]) : default;

    /// <summary>Where the spacecraft may be if the change begins, or ends, at any time from this sample on.</summary>
    public AreaSweep Sweep(Ballistics change, int from) => _sweeps.GetOrAdd((change, from), _ =>
    {
        var sweep = new AreaSweep(new Vec3[track.Last + 1], new double[track.Last + 1]);
        for (var s = from + 1; s <= track.Last; s++)
        {
            var whole = plane.Project(sweep.Furthest[s] = Shift(change, from, s));
            for (var onset = from; onset < s; onset += 1 + (s - from) / MostOnsets)
            {
                var part = plane.Project(Shift(change, onset, s));
                var share = whole == default ? 0 : Math.Clamp(part.Dot(whole) / whole.Dot(whole), 0, 1);
                sweep.Bow[s] = Math.Max(sweep.Bow[s], (part - share * whole).Norm);
            }
        }

        return sweep;
    });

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

/// <summary>By sample, the positions that a change of area can lead to: those near a line from the arc's own.</summary>
/// <param name="Furthest">The line's far end, less the arc's position.</param>
/// <param name="Bow">How far from that line they can be, in the safety plane.</param>
internal sealed record AreaSweep(Vec3[] Furthest, double[] Bow);
