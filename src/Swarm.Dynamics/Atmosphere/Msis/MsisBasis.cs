using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The angles whose cosines and sines vary the atmosphere.</summary>
internal enum MsisWave
{
    Steady,
    Diurnal,
    Semidiurnal,
    Terdiurnal,
    Longitude,
    UniversalTime,

    /// <summary>Universal time plus twice the longitude.</summary>
    Mixed,

    /// <summary><see cref="Longitude"/>, times the sine of the latitude.</summary>
    LongitudeBySine,

    /// <summary><see cref="UniversalTime"/>, times the sine of the latitude.</summary>
    TimeBySine,

    /// <summary><see cref="UniversalTime"/>, times the squared sine of the latitude.</summary>
    TimeBySquaredSine,
}

/// <summary>The functions of place and time of day from which every <see cref="MsisExpansion"/> is summed.</summary>
internal struct MsisBasis
{
    public const int LegendreCount = 4 * Degrees;
    public const int WaveCount = 2 * ((int)MsisWave.TimeBySquaredSine + 1);

    private const int Degrees = 8;

    /// <summary>Unnormalised associated Legendre functions of the latitude, at <see cref="LegendreIndex"/>.</summary>
    public LegendreTable Legendre;

    /// <summary>The cosine, then the sine, of each <see cref="MsisWave"/>.</summary>
    public WaveTable Waves;

    public readonly Lanes SinLatitude => Legendre[1];

    public static int LegendreIndex(int degree, int order) => Degrees * order + degree;

    /// <param name="solarTime">Zero at local midnight.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(in Phase latitude, in Phase longitude, in Phase solarTime, in Phase universalTime)
    {
        var sectoral = Lanes.One;
        for (var m = 0; m < LegendreCount / Degrees; m++)
        {
            Lanes current = sectoral, previous = default;
            for (var n = m; n < Degrees; n++)
            {
                Legendre[LegendreIndex(n, m)] = current;
                var next = Fma((2 * n + 1) * latitude.Sin, current, -(n + m) * previous);
                (previous, current) = (current, 1.0 / (n - m + 1) * next);
            }

            sectoral *= (2 * m + 1) * latitude.Cos;
        }

        var twice = solarTime + solarTime;
        Set(MsisWave.Steady, new(Lanes.One, Lanes.Zero), Lanes.One);
        Set(MsisWave.Diurnal, solarTime, Lanes.One);
        Set(MsisWave.Semidiurnal, twice, Lanes.One);
        Set(MsisWave.Terdiurnal, twice + solarTime, Lanes.One);
        Set(MsisWave.Longitude, longitude, Lanes.One);
        Set(MsisWave.UniversalTime, universalTime, Lanes.One);
        Set(MsisWave.Mixed, universalTime + longitude + longitude, Lanes.One);
        Set(MsisWave.LongitudeBySine, longitude, latitude.Sin);
        Set(MsisWave.TimeBySine, universalTime, latitude.Sin);
        Set(MsisWave.TimeBySquaredSine, universalTime, latitude.Sin * latitude.Sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(MsisWave wave, in Phase phase, Lanes factor)
    {
        Waves[2 * (int)wave] = factor * phase.Cos;
        Waves[2 * (int)wave + 1] = factor * phase.Sin;
    }

    [InlineArray(LegendreCount)]
    internal struct LegendreTable
    {
        private Lanes _first;
    }

    [InlineArray(WaveCount)]
    internal struct WaveTable
    {
        private Lanes _first;
    }
}
