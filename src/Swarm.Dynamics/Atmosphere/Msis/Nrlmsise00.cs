using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The atmosphere NRLMSISE-00 (Picone, Hedin, Drob and Aikin, 2002) on one day, all variations on.</summary>
/// <remarks>
/// Temperatures and densities at 120 km vary over the globe (<see cref="MsisDay"/>). Each gas then settles by its own
/// mass along the temperature profile, and lower down blends into mixed air. Densities are carried as logarithms.
/// </remarks>
internal sealed class Nrlmsise00
{
    private const double HighestCeiling = 450;

    private readonly (double Scale, MsisExpansion Variation) _exospheric, _atBase, _gradient, _anomalous;
    private readonly (double LogMean, MsisExpansion Variation)[] _gases;
    private readonly Lazy<MsisLowerAtmosphere> _lower;
    private readonly double _season;
    private readonly double _sunlight;

    public Nrlmsise00(MsisDay day)
    {
        _exospheric = day.Upper("exospheric temperature");
        _atBase = day.Upper("base temperature");
        _gradient = day.Upper("temperature gradient");
        _anomalous = day.Upper("anomalous O");
        _gases = Array.ConvertAll(MsisSpecies.All, gas =>
        {
            var (scale, variation) = day.Upper(gas.Name);
            return (Math.Log(gas.BaseDensity * scale), variation);
        });
        _lower = new(() => new MsisLowerAtmosphere(day));
        _season = day.Season;
        _sunlight = 1 + 0.0310302 * day.MeanFlux;
    }

    /// <param name="height">In km above the ellipsoid.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MsisAir At(in MsisBasis basis, Lanes height)
    {
        var air = default(MsisAir);
        var z = Max(height, All(MsisProfile.Floor));
        var profile = ProfileAt(basis, z);
        var level = profile.At(z);

        Span<Lanes> logBase = stackalloc Lanes[MsisSpecies.All.Length];
        for (var i = 0; i < _gases.Length; i++)
            logBase[i] = _gases[i].LogMean + _gases[i].Variation.At(basis);

        var mixedNitrogen = Lanes.Zero;
        Span<Lanes> logs = air.Numbers;
        if (Any(z <= HighestCeiling))
            mixedNitrogen = Mix(basis, profile, z, ref level, logBase, logs);
        else
            Diffuse(level, logBase, logs);

        for (var i = 0; i < logs.Length; i++)
        {
            if (MsisSpecies.All[i].Dissociation is var (size, onset))
                logs[i] += size * _sunlight * onset.At(z);
            air.Numbers[i] = Exp(logs[i]);
        }

        (air.Temperature, air.ExosphericTemperature) = (level.Temperature, profile.Exospheric);
        air.AnomalousOxygen = AnomalousOxygen(basis, profile, z);
        if (Any(height < MsisProfile.Floor))
            _lower.Value.Descend(ref air, basis, height, Exp(mixedNitrogen));
        return air;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MsisProfile ProfileAt(in MsisBasis basis, Lanes z)
    {
        var top = 1041.3 * _exospheric.Scale * (1 + (_exospheric.Variation.At(basis) & (z > MsisProfile.Junction)));
        var slope = 16.6728 * _gradient.Scale * (1 + (_gradient.Variation.At(basis) & (z > MsisProfile.Floor)));
        var bottom = 386 * _atBase.Scale * (1 + _atBase.Variation.At(basis));
        return new(MsisGravity.Of(basis.SinLatitude), top, bottom, slope / (top - bottom));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Diffuse(in MsisLevel level, ReadOnlySpan<Lanes> logBase, Span<Lanes> logs)
    {
        for (var i = 0; i < logs.Length; i++)
            logs[i] = logBase[i] + level.LogRatio(MsisSpecies.All[i].Mass, MsisSpecies.All[i].ThermalDiffusion);
    }

    /// <summary>Diffusion, with turbulence and chemistry below each gas's ceiling. Gives ln of mixed N₂.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Mix(in MsisBasis basis, in MsisProfile profile, Lanes z, ref MsisLevel level,
        ReadOnlySpan<Lanes> logBase, Span<Lanes> logs)
    {
        Span<Lanes> nodes = stackalloc Lanes[5];
        _lower.Value.ThermosphereNodes(basis, z, nodes);
        var junction = profile.At(All(MsisProfile.Junction));
        var layer = profile.Below(junction, nodes);
        if (Any(z < MsisProfile.Junction))
            level = level.Then(z < MsisProfile.Junction, layer.At(z));
        Diffuse(level, logBase, logs);

        var nitrogenBase = Lanes.Zero;
        for (var i = 0; i < logs.Length; i++)
        {
            var gas = MsisSpecies.All[i];
            var mixes = z <= gas.Ceiling;
            if (i > 0 && !Any(mixes))
                continue;

            // The density that the gas would have at the base if it were mixed, and met its own at the turbopause.
            var shift = i == 0 ? 0.949154 * (1 + 0.118339 * _season * basis.SinLatitude) : Lanes.One;
            var turbopause = junction.Then(Lanes.AllBitsSet, layer.At(gas.Turbopause * shift));
            var mixedBase = logBase[i] + turbopause.LogRatio(gas.Mass - MsisAir.MixedMass, gas.ThermalDiffusion - 1);
            nitrogenBase = i == 0 ? mixedBase : nitrogenBase;

            var log = Blend(logs[i], mixedBase + level.LogRatio(MsisAir.MixedMass), gas.Mass);
            if (gas.Mixing is { } mixing)
                log += (nitrogenBase + Math.Log(gas.MixingRatio) - mixedBase) * mixing.At(z);
            if (gas.Chemistry is var (loss, lossOnset))
                log += loss * lossOnset.At(z);
            if (gas.Flow is var (flow, flowOnset))
                log += flow * _sunlight * flowOnset.At(z);
            logs[i] = Select(mixes, log, logs[i]);
        }

        return nitrogenBase + level.LogRatio(MsisAir.MixedMass);
    }

    // n = (diffusiveᵃ + mixedᵃ)^(1/a), where the model drops a term that is less than e⁻¹⁰ of the other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Blend(Lanes diffusive, Lanes mixed, double mass)
    {
        var a = 28 / (MsisAir.MixedMass - mass);
        var lead = a * (mixed - diffusive);
        return Select(lead < -10, diffusive, Select(lead > 10, mixed, diffusive + 1 / a * Log(1 + Exp(lead))));
    }

    // A Chapman layer of oxygen at 4,000 K.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes AnomalousOxygen(in MsisBasis basis, in MsisProfile profile, Lanes z)
    {
        const double Mass = 16, Kelvin = 4000, Peak = 550, Thickness = 76;
        var gravity = profile.Gravity;
        var rise = gravity.Above(MsisProfile.Base, Max(z, All(MsisProfile.Junction)));
        var level = new MsisLevel(All(Kelvin), default, -1 / Kelvin * gravity.At(MsisProfile.Base) * rise);
        if (Any(z < MsisProfile.Junction))
        {
            Span<Lanes> nodes = stackalloc Lanes[5];
            _lower.Value.ThermosphereNodes(basis, z, nodes);
            var layer = (profile with { Exospheric = All(Kelvin) }).Below(level, nodes);
            level = level.Then(z < MsisProfile.Junction, layer.At(z));
        }

        var thinning = Thickness * Mass / Kelvin * gravity.At(Peak) * (1 - Exp(1 / Thickness * (Peak - z)));
        return 1e6 * _anomalous.Scale * Exp(_anomalous.Variation.At(basis) + level.LogRatio(Mass) + thinning);
    }
}
