using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The model's gravity, by latitude. Heights are in km throughout the model.</summary>
/// <param name="Surface">Surface gravity over the gas constant, in K/km for each atomic mass unit.</param>
/// <param name="Radius">The radius at which gravity would fall off as it does here.</param>
internal readonly record struct MsisGravity(Lanes Surface, Lanes Radius)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MsisGravity Of(Lanes sinLatitude)
    {
        var cosTwice = 1 - 2 * sinLatitude * sinLatitude;
        var gravity = 980.616 * (1 - 0.0026373 * cosTwice);
        return new(1 / 831.4 * gravity, 2e-5 * gravity / (3.085462e-6 + 2.27e-9 * cosTwice));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes At(double height)
    {
        var ratio = Radius / (Radius + height);
        return Surface * ratio * ratio;
    }

    /// <summary>The geopotential height above a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Above(double level, Lanes height) => (height - level) * (Radius + level) / (Radius + height);
}

/// <summary>
/// What hydrostatic balance gives at one height. A gas of mass m and thermal diffusion α has there
/// ln(n/n₀) = (1 + α)·Cooling + m·Settling, where n₀ is its density at the base of the profile.
/// </summary>
/// <param name="Cooling">ln(T₀/T).</param>
/// <param name="Settling">−∫ g/(R·T) dz.</param>
internal readonly record struct MsisLevel(Lanes Temperature, Lanes Cooling, Lanes Settling)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes LogRatio(double mass, double thermalDiffusion = 0) =>
        Fma(1 + thermalDiffusion, Cooling, mass * Settling);

    /// <summary>In the lanes of the mask, continues to a level that was measured from this one.</summary>
    public MsisLevel Then(Lanes mask, in MsisLevel next) => new(
        Select(mask, next.Temperature, Temperature),
        Select(mask, Cooling + next.Cooling, Cooling),
        Select(mask, Settling + next.Settling, Settling));
}

/// <summary>A layer in which 1/T is a cubic spline of geopotential depth, with given gradients at both ends.</summary>
internal struct MsisLayer
{
    private readonly MsisGravity _gravity;
    private readonly double _top;
    private readonly int _count;
    private Nodes _depths, _inverses, _curvatures;

    /// <param name="heights">The nodes, from the top down.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MsisLayer(in MsisGravity gravity, ReadOnlySpan<double> heights, ReadOnlySpan<Lanes> temperatures,
        Lanes topGradient, Lanes bottomGradient)
    {
        (_gravity, _top, _count) = (gravity, heights[0], heights.Length);
        for (var k = 0; k < _count; k++)
            (_depths[k], _inverses[k]) = (-gravity.Above(_top, All(heights[k])), 1 / temperatures[k]);

        // The tridiagonal system h₋·y″₋ + 2(h₋ + h₊)·y″ + h₊·y″₊ = 6·(slope₊ − slope₋), with h = 0 beyond the ends.
        var stretch = (gravity.Radius + heights[^1]) / (gravity.Radius + _top) * _inverses[_count - 1];
        Lanes width = default, slope = topGradient * _inverses[0] * _inverses[0], carry = default, solved = default;
        Nodes carries = default;
        for (var k = 0; k < _count; k++)
        {
            var isLast = k == _count - 1;
            var nextWidth = isLast ? default : _depths[k + 1] - _depths[k];
            var nextSlope = isLast ? bottomGradient * stretch * stretch : (_inverses[k + 1] - _inverses[k]) / nextWidth;
            var pivot = 1 / (2 * (width + nextWidth) - width * carry);
            _curvatures[k] = solved = pivot * (6 * (nextSlope - slope) - width * solved);
            carries[k] = carry = pivot * nextWidth;
            (width, slope) = (nextWidth, nextSlope);
        }

        for (var k = _count - 2; k >= 0; k--)
            _curvatures[k] -= carries[k] * _curvatures[k + 1];
    }

    /// <summary>The level at a height, measured from the layer's top. It stays constant beyond either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly MsisLevel At(Lanes height)
    {
        var depth = -_gravity.Above(_top, height);
        Lanes inverse = _inverses[0], integral = default;
        for (var k = 0; k + 1 < _count; k++)
        {
            var width = _depths[k + 1] - _depths[k];
            var b = Max(Lanes.Zero, Min(Lanes.One, (depth - _depths[k]) / width));
            var a = 1 - b;
            var upper = 1 / 6.0 * width * width * _curvatures[k];
            var lower = 1 / 6.0 * width * width * _curvatures[k + 1];
            var value = a * (_inverses[k] + (a * a - 1) * upper) + b * (_inverses[k + 1] + (b * b - 1) * lower);
            inverse = Select(b > 0, value, inverse);
            var (u, v) = (1 - a * a, b * b);
            var mean = u * (_inverses[k] - 0.5 * u * upper) + v * (_inverses[k + 1] + (0.5 * v - 1) * lower);
            integral += 0.5 * width * mean;
        }

        return new(1 / inverse, Log(inverse / _inverses[0]), _gravity.At(_top) * integral);
    }

    [InlineArray(5)]
    private struct Nodes
    {
        private Lanes _first;
    }
}
