using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>One spacecraft's thruster, and the log of what it gave under which plan.</summary>
internal sealed class TrueThruster(TruthSpacecraft spacecraft, long seed, FaultSchedule faults)
{
    private readonly RandomStream _random = new(seed, spacecraft.Name, "thruster");
    private readonly List<Burn> _burns = [];
    private readonly List<Adoption> _adoptions = [];

    /// <summary>The continuous burn under way, as a healthy thruster would give it.</summary>
    private Burn? _ongoing;

    private double _efficiency;
    private (Interval In, double Spent) _impulses;

    public IReadOnlyList<Burn> Burns => _burns;

    public IReadOnlyList<Adoption> Adoptions => _adoptions;

    /// <summary>In m/s², in the spacecraft's RTN frame.</summary>
    public Vec3 Acceleration => _ongoing is { } burn ? _efficiency / burn.Duration * burn.Rtn : default;

    /// <summary>Notes that the present arc is flown under this version. Zero is no version.</summary>
    public void Adopt(double time, long version)
    {
        if (version != 0 && !PresentVersions().Contains(version))
            _adoptions.Add(new(time, _burns.Count, version));
    }

    /// <summary>Begins a burn, which ends any that is under way. Null if nothing comes of it.</summary>
    /// <param name="interval">The span over which the thrust limit is reckoned.</param>
    public Burn? Fire(Burn commanded, Interval interval, long version)
    {
        // The arc before the burn belongs to the plan too: it is the one flown if the burn fails.
        Adopt(commanded.Time, version);
        var (bus, efficiency) = (spacecraft.Bus, faults.Efficiency(spacecraft.Name, commanded.Time));
        var wanted = bus.Thruster.Quantise(commanded.Rtn, bus.Mass);
        var spent = commanded.Duration == 0 && _impulses.In == interval ? _impulses.Spent : 0;
        var limit = Math.Max(0, bus.Thruster.MaxThrust / bus.Mass * interval.Length - spent);
        if (wanted.Norm == 0 || limit == 0 || efficiency == 0 || !faults.CanBurn(spacecraft.Name, commanded.Time))
            return null;

        Stop(commanded.Time);
        if (commanded.Duration == 0)
            _impulses = (interval, spent + Math.Min(limit, wanted.Norm));
        var healthy = commanded with { Rtn = Spoil(wanted.Norm > limit ? limit * wanted.Unit : wanted) };
        Begin(healthy, efficiency);
        Adopt(commanded.Time, version);
        return _burns[^1];
    }

    /// <summary>The next instant at which the acceleration may change.</summary>
    public double NextChange(double after) =>
        _ongoing is { } burn ? Math.Min(burn.End, faults.NextChange(spacecraft.Name, after)) : double.PositiveInfinity;

    /// <summary>
    /// Brings a continuous burn up to date. One that loses control stays cut short; one whose efficiency changes goes
    /// on as a second burn.
    /// </summary>
    public void Review(double time)
    {
        if (_ongoing is not { } burn)
            return;
        var efficiency = faults.Efficiency(spacecraft.Name, time);
        if (time >= burn.End || efficiency == 0 || !faults.CanBurn(spacecraft.Name, time))
        {
            Stop(time);
        }
        else if (efficiency != _efficiency)
        {
            var versions = PresentVersions().ToList();
            Stop(time);
            Begin(new(time, (burn.End - time) / burn.Duration * burn.Rtn, burn.End - time), efficiency);
            versions.ForEach(version => Adopt(time, version));
        }
    }

    private void Begin(Burn healthy, double efficiency)
    {
        _burns.Add(healthy with { Rtn = efficiency * healthy.Rtn });
        (_ongoing, _efficiency) = (healthy.Duration > 0 ? healthy : null, efficiency);
    }

    private void Stop(double time)
    {
        if (_ongoing is { } burn && time < burn.End)
            _burns[^1] = new(burn.Time, (time - burn.Time) * Acceleration, time - burn.Time);
        _ongoing = null;
    }

    /// <summary>Scales the burn by its magnitude error, and turns it by its direction error.</summary>
    private Vec3 Spoil(Vec3 deltaV)
    {
        var errors = spacecraft.Bus.Thruster;
        var scale = Math.Max(0, 1 + errors.MagnitudeError * _random.Normal());

        // Of an isotropic turn, only the two components across the burn move it.
        var across = _random.Normal3(errors.DirectionError).Cross(deltaV.Unit);
        var angle = across.Norm;
        return scale * (angle == 0 ? deltaV : Math.Cos(angle) * deltaV + Math.Sin(angle) * deltaV.Norm * across.Unit);
    }

    private IEnumerable<long> PresentVersions()
    {
        for (var k = _adoptions.Count - 1; k >= 0 && _adoptions[k].Burns == _burns.Count; k--)
            yield return _adoptions[k].Version;
    }
}
