using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>One choice of a vehicle's burns, with its arcs.</summary>
/// <param name="Burns">One for each open instant; most are zero.</param>
/// <param name="Miss">The constants at the transfer's end less the aim.</param>
/// <param name="Cost">Weighted, and as if no other vehicle burned.</param>
internal sealed record Route(Vec3[] Burns, IntegrationConstants Miss, double Cost, ArcFan Fan);

/// <summary>The choices open to one steered vehicle: when and how hard it may burn, and where it must end.</summary>
internal sealed record Transfer
{
    private readonly (int Sample, InertialState Offset) _origin;

    public Transfer(PlanningModel model, int index, BurnEffects effects)
    {
        (Model, Index, Effects) = (model, index, effects);
        var (problem, track, thruster) = (model.Problem, model.Track, Vehicle.Bus.Thruster);
        var (times, (sample, offset)) = (problem.BurnTimes, model.Origin(Vehicle));
        var free = Vehicle.Committed.Select(burn => track.IndexOf(burn.End)).Append(sample).Max();
        _origin = (sample, offset);

        // Impulses at the two ends of the last interval have half of it each. A finite burn has no time at the end.
        var final = thruster.Mode == ThrustMode.Continuous ? 0
            : problem.FinalInterval ?? (times is [.., var before, var last] ? last - before : GnssFix.Interval);
        Minimum = thruster.MinImpulse / Vehicle.Bus.Mass;
        Step = thruster.ImpulseStep / Vehicle.Bus.Mass;
        Caps = new double[times.Count];
        Weights = new double[times.Count];
        for (var k = 0; k < times.Count; k++)
        {
            var sharesLast = final > 0 && k == times.Count - 2 && effects.Samples[^1] == track.End;
            var interval = effects.Samples[k] == track.End || sharesLast ? final / 2
                : (k + 1 < times.Count ? times[k + 1] : problem.End) - times[k];
            var cap = interval > 0 ? thruster.MaxThrust / Vehicle.Bus.Mass * interval : 0;
            Caps[k] = effects.Samples[k] >= free && cap >= Minimum ? cap : 0;
            var radiansLeft = Math.Tau * (problem.End - times[k]) / problem.Period;
            Weights[k] = problem.InFlight ? LateBurnRisk.Weight(thruster, radiansLeft) : 1;
        }

        Aim = Vehicle.Target;
        OpensAtOnce = times.Count > 0 && Caps[0] > 0 && (Vehicle.Escapes || problem.FirstBurnIsCertain);
    }

    public PlanningModel Model { get; }

    /// <summary>The vehicle's place in the problem.</summary>
    public int Index { get; }

    public Vehicle Vehicle => Model.Problem.Vehicles[Index];

    public BurnEffects Effects { get; }

    /// <summary>The constants to end at: the target, or in flight as near to it as is worth the fuel.</summary>
    public IntegrationConstants? Aim { get; init; }

    /// <summary>The largest burn at each instant, in m/s. Zero where there can be none.</summary>
    public double[] Caps { get; }

    public double[] Weights { get; init; }

    /// <summary>The smallest burn that the thruster can give.</summary>
    public double Minimum { get; }

    /// <summary>The step in which burns grow above the smallest. Zero if any size can be given.</summary>
    public double Step { get; }

    /// <summary>Whether the arc after the first instant must be clear even if nothing is burned there.</summary>
    public bool OpensAtOnce { get; }

    public int Instants => Caps.Length;

    /// <summary>Roughly the m/s that it takes to change a constant by a metre.</summary>
    public double Pace => Math.Tau / Model.Problem.Period;

    /// <summary>The miss, in metres, that a route may keep: what the thruster cannot resolve.</summary>
    public double MissTolerance => Math.Min(
        0.02 + 4 * Math.Max(Minimum, Step) / Pace,
        Model.Problem.InFlight ? double.PositiveInfinity : Model.Problem.TargetTolerance);

    public Transfer Unweighted() => this with { Weights = [.. Weights.Select(_ => 1.0)] };

    public double CostOf(int instant, Vec3 burn) => Weights[instant] * (Model.Problem.Planner.Cost == CostKind.PerAxis
        ? Math.Abs(burn.X) + Math.Abs(burn.Y) + Math.Abs(burn.Z)
        : burn.Norm);

    /// <summary>The burns that are not zero.</summary>
    public List<Burn> Listed(Vec3[] burns, bool withFirst = false)
    {
        List<Burn> listed = [];
        for (var k = 0; k < Instants; k++)
        {
            if (burns[k] != default || (k == 0 && withFirst))
                listed.Add(new(Model.Problem.BurnTimes[k], burns[k], Effects.Durations[k]));
        }

        return listed;
    }

    /// <summary>The constants at the transfer's end, after these burns, by nonlinear propagation.</summary>
    public IntegrationConstants Arrival(Vec3[] burns)
    {
        var (track, all) = (Model.Track, Listed(burns));
        all.InsertRange(0, Vehicle.Committed);
        var offset = Model.Fly(Vehicle, _origin.Offset, _origin.Sample, track.End, all);
        foreach (var burn in all.Where(burn => track.IndexOf(burn.Time) == track.End))
            offset = track.Kick(track.End, offset, burn.Rtn);
        return track.ConstantsOf(track.End, offset) + Vehicle.ArrivalBias;
    }

    public IntegrationConstants Miss(Vec3[] burns) => Aim is { } aim ? Arrival(burns) - aim : default;

    /// <summary>
    /// What the burns must add to the final constants, to first order about some that have this miss.
    /// </summary>
    public IntegrationConstants Demand(Vec3[] burns, IntegrationConstants miss)
    {
        var demand = -1 * miss;
        for (var k = 0; k < Instants; k++)
            demand += Effects.Terminal[k] * burns[k];
        return demand;
    }

    /// <summary>The route of these burns once they are trimmed to the aim and to what the thruster can give.</summary>
    public Route Settle(Vec3[] rough)
    {
        var (burns, miss) = Trimming.Trim(this, rough);
        var flownOnly = Model.Safety.Method == SafetyMethod.CollisionOnly;
        var fan = ArcTracer.Trace(Model, Index, Listed(burns, OpensAtOnce), flownOnly);
        return new(burns, miss, burns.Select((burn, k) => CostOf(k, burn)).Sum(), fan);
    }

    public bool Arrives(Route route) => Trimming.Size(route.Miss) <= MissTolerance;

    /// <summary>
    /// The rest of an earlier plan, on the open instants. Null if there is none or it no longer arrives.
    /// </summary>
    public Route? WarmRoute()
    {
        if (Vehicle.WarmStart is not { } earlier)
            return null;
        var burns = new Vec3[Instants];
        foreach (var burn in earlier)
        {
            if (Array.IndexOf(Effects.Samples, Model.Track.IndexOf(burn.Time)) is >= 0 and var k && Caps[k] > 0)
                burns[k] = burn.Rtn;
        }

        return Settle(burns) is var route && Arrives(route) ? route : null;
    }
}
