using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>
/// Bates's profile of the thermosphere, T = T∞ − (T∞ − T₀)·exp(−s·ζ) at geopotential height ζ above 120 km.
/// </summary>
/// <param name="Shape">s, in 1/km.</param>
internal readonly record struct MsisProfile(MsisGravity Gravity, Lanes Exospheric, Lanes AtBase, Lanes Shape)
{
    public const double Base = 120;

    /// <summary>Below this height a spline takes over.</summary>
    public const double Junction = 123.435;

    /// <summary>Where that spline ends.</summary>
    public const double Floor = 72.5;

    /// <summary>The level at a height, measured from the base. Below the junction it is that of the junction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MsisLevel At(Lanes height)
    {
        var rise = Shape * Gravity.Above(Base, Max(height, All(Junction)));
        var temperature = Exospheric - (Exospheric - AtBase) * Exp(-rise);
        var cooling = Log(AtBase / temperature);
        return new(temperature, cooling, Gravity.At(Base) / (Shape * Exospheric) * (cooling - rise));
    }

    /// <summary>The spline that continues this profile smoothly downwards.</summary>
    /// <param name="nodes">The temperatures at 110, 100, 90 and 72.5 km, then the gradient at 72.5 km.</param>
    public MsisLayer Below(in MsisLevel junction, ReadOnlySpan<Lanes> nodes)
    {
        var shrink = (Gravity.Radius + Base) / (Gravity.Radius + Junction);
        return new(Gravity, [Junction, 110, 100, 90, Floor],
            [junction.Temperature, nodes[0], nodes[1], nodes[2], nodes[3]],
            (Exospheric - junction.Temperature) * Shape * shrink * shrink, nodes[4]);
    }
}
