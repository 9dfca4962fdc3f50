using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>Drag in an NRLMSISE-00 atmosphere that turns with the Earth.</summary>
internal sealed class Drag(SpaceWeather weather)
{
    /// <summary>Above this height in metres there is no air. Drag there would be about 1e-10 m/s².</summary>
    public const double Ceiling = 2500e3;

    // The many force models of a swarm have one weather, and share its days.
    private static readonly ConditionalWeakTable<SpaceWeather, SlotCache<Nrlmsise00>> Shared = [];

    private readonly SlotCache<Nrlmsise00> _days = Shared.GetValue(weather, static data => new(slots: 64, day =>
        new(new MsisDay(CalendarTime.DateOf((int)day).DayOfYear, data.On((int)day)))));

    /// <summary>The acceleration for C_d·A/m = 1 m²/kg: −½ρ·|v|·v, with v relative to the air.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes3 PerUnitBallistic(in Surroundings now, in Lanes3 position, in Lanes3 velocity)
    {
        var airspeed = velocity + position.Cross(now.Spin);
        return -0.5 * now.DensityFactor * Density(now, position) * airspeed.Norm() * airspeed;
    }

    /// <summary>In kg/m³, at positions in GCRF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Density(in Surroundings now, in Lanes3 position)
    {
        var place = Geodetic.Of(now.ToFixed * position);
        var inAir = place.Height < Ceiling;
        if (!Any(inAir))
            return Lanes.Zero;

        // Apparent solar time: the right ascension counted from that of the point opposite the Sun.
        var solarTime = Phase.Of(
            -now.Sun.X * position.X - now.Sun.Y * position.Y, now.Sun.Y * position.X - now.Sun.X * position.Y);
        var day = (long)now.Ut1Date;
        var basis = default(MsisBasis);
        basis.Set(place.Latitude, place.Longitude, solarTime, Phase.Of(Math.Tau * (now.Ut1Date - day)));
        return _days[day].At(basis, 1e-3 * place.Height).DragDensity & inAir;
    }
}
