using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The acceleration of a spacecraft in GCRF. Safe to share between threads.</summary>
/// <remarks>
/// It comes in two parts, for the integrator's sake. The dominant part, the point mass and J2, is cheap. The
/// perturbations are dear, but 10⁵ times weaker.
/// </remarks>
internal sealed class ForceModel
{
    private readonly Ephemeris _ephemeris;
    private readonly HarmonicSeries? _harmonics;
    private readonly Drag? _drag;

    public ForceModel(Epoch epoch, ForceSettings settings)
    {
        var (field, degree, order) = (settings.Gravity, settings.Degree, Math.Min(settings.Order, settings.Degree));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, field.MaxDegree);
        (Epoch, Settings, Mu) = (epoch, settings, field.Mu);
        _ephemeris = new(epoch, settings.EarthOrientation);
        Oblateness = degree < 2 ? 0 : -1.5 * Math.Sqrt(5) * field[2, 0].C * field.Radius * field.Radius;
        _harmonics = degree > 2 || (degree == 2 && order > 0) ? field.BeyondJ2(degree, order) : null;
        _drag = settings.Drag ? new(settings.SpaceWeather) : null;
        IsPerturbed = _harmonics is not null || settings.Drag || settings.SolarPressure || settings.ThirdBody;
    }

    public Epoch Epoch { get; }

    /// <summary>The air's density over the model's, by time. Only the truth has one.</summary>
    public Func<double, double>? DensityFactor { get; init; }

    public ForceSettings Settings { get; }

    /// <summary>The gravity field's own gravitational parameter.</summary>
    public double Mu { get; }

    /// <summary>3/2·J2·R², or zero for a point mass.</summary>
    public double Oblateness { get; }

    /// <summary>Whether anything acts beyond the point mass and J2.</summary>
    public bool IsPerturbed { get; }

    public Vec3 Acceleration(double t, InertialState state, Ballistics ballistics)
    {
        var now = SurroundingsAt(t);
        var perturbation =
            Perturbations(now, state.Position, state.Velocity, All(ballistics.Drag), All(ballistics.SolarPressure));
        return (Dominant(now.ToFixed.Z, state.Position) + perturbation)[0];
    }

    /// <summary>Two-body motion needs none, and gets zeros.</summary>
    public Surroundings SurroundingsAt(double t) =>
        DensityFactor is { } factor ? _ephemeris.At(t) with { DensityFactor = factor(t) }
        : IsPerturbed || Oblateness != 0 ? _ephemeris.At(t)
        : default;

    /// <summary>The point mass and J2.</summary>
    /// <param name="pole">The Earth's axis of figure.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes3 Dominant(Vec3 pole, in Lanes3 position)
    {
        var inverseSquare = 1 / position.SquaredNorm();
        var central = -Mu * inverseSquare * Sqrt(inverseSquare);
        var bulge = Oblateness * inverseSquare * central;
        var z = position.Dot(pole);
        return (Fma(bulge, Fma(-5 * z * z, inverseSquare, Lanes.One), central) * position).Plus(2 * bulge * z, pole);
    }

    /// <summary>Everything else.</summary>
    /// <param name="dragArea">C_d·A/m.</param>
    /// <param name="solarArea">C_r·A/m.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes3 Perturbations(
        in Surroundings now, in Lanes3 position, in Lanes3 velocity, Lanes dragArea, Lanes solarArea)
    {
        Lanes3 sum = default;
        if (_harmonics is not null)
            sum = now.ToFixed.Transposed * _harmonics.Acceleration(now.ToFixed * position);
        if (_drag is not null)
            sum = sum.Plus(dragArea, _drag.PerUnitBallistic(now, position, velocity));
        if (Settings.ThirdBody)
            sum += Tide(Sun.Mu, now.Sun, position) + Tide(Moon.Mu, now.Moon, position);
        if (Settings.SolarPressure)
            sum = sum.Plus(solarArea, SolarPressure(now.Sun, position));
        return sum;
    }

    /// <summary>Drag and solar pressure alone.</summary>
    public Lanes3 OnSurfaces(in Surroundings now, in Lanes3 position, in Lanes3 velocity, Ballistics ballistics)
    {
        var drag = _drag?.PerUnitBallistic(now, position, velocity) ?? default;
        var sunlight = Settings.SolarPressure ? SolarPressure(now.Sun, position) : default;
        return (All(ballistics.Drag) * drag).Plus(ballistics.SolarPressure, sunlight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes3 SolarPressure(Vec3 sun, in Lanes3 position)
    {
        var light = Settings.Eclipses ? Shadow.Sunlight(sun, position) : Lanes.One;
        return Sun.Pressure * Sun.AstronomicalUnit * Sun.AstronomicalUnit * light * InverseSquare(position - sun);
    }

    // A body's pull on the spacecraft, less its pull on the Earth.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes3 Tide(double mu, Vec3 body, in Lanes3 position)
    {
        Lanes3 onEarth = -mu / (body.Dot(body) * body.Norm) * body;
        return onEarth.Plus(mu, InverseSquare(body - position));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes3 InverseSquare(in Lanes3 offset)
    {
        var square = offset.SquaredNorm();
        return 1 / (square * Sqrt(square)) * offset;
    }
}
