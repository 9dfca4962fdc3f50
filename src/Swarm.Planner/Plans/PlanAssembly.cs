using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Burns for every vehicle with the certificate's verdict on them, and the plan that they make.</summary>
internal sealed class PlanAssembly
{
    private readonly Fleet _fleet;
    private readonly Vec3[][] _burns;
    private readonly IReadOnlyList<Burn>[] _listed;
    private readonly ArcFan[] _fans;

    /// <param name="routes">By vehicle. A steered one without a route takes its two-point solution.</param>
    public PlanAssembly(Fleet fleet, Route?[] routes)
    {
        _fleet = fleet;
        _burns = [.. routes.Select((route, v) => (route ?? fleet.Ideals[v]?.Route)?.Burns ?? [])];
        _listed = [.. _burns.Select((own, v) => fleet.Transfers[v]?.Listed(own) ?? [])];
        _fans = Certifier.Trace(fleet.Model, _listed);
        Certificate = new Certifier(fleet.Model).Judge(_fans);
    }

    public Certificate Certificate { get; }

    public IReadOnlyList<Burn> BurnsOf(int vehicle) => _listed[vehicle];

    /// <summary>By vehicle, where the certificate's own arc ends less where the search expected it to.</summary>
    public IntegrationConstants[] ArrivalErrors() =>
    [
        .. _fleet.Transfers.Select((transfer, v) => transfer?.Aim is null
            ? default
            : _fleet.Model.Track.ConstantsOf(_fleet.Model.Track.End, _fans[v].Arcs[^1].States[_fleet.Model.Track.End])
                - transfer.Arrival(_burns[v])),
    ];

    /// <param name="refusal">Null only if the certificate has passed.</param>
    public PlanResult Result(Refusal? refusal)
    {
        var model = _fleet.Model;
        var isFlyable = refusal is null or { Status: PlanStatus.CollisionFreeOnly };
        var bound = _fleet.Ideals.Sum(ideal => ideal?.Bound ?? 0);
        var neighbours = isFlyable ? new Neighbours(_fans) : null;
        return new()
        {
            Status = refusal?.Status ?? (Certificate.Safe ? PlanStatus.Safe : PlanStatus.NotFound),
            Reason = refusal?.Reason,
            EndArcsMeet = refusal?.IsOfEndArcs ?? false,
            Blamed = refusal?.Blamed ?? [],
            Vehicles = Spread.Map(_fans.Length, v => Describe(
                v,
                neighbours is null
                    ? new double[model.Problem.BurnTimes.Count]
                    : Allowances.Of(model, v, _listed[v], _fans, neighbours))),
            Objective = Objective(),

            // In flight the bound also prices a miss, which the plan may have taken.
            LowerBound = model.Problem.InFlight ? Math.Min(bound, Objective()) : bound,
            Statistics = _fleet.Effort.Statistics(model),
            Certificate = Certificate,
        };
    }

    private double Objective() => _fleet.Model.Problem.Planner.Cost switch
    {
        CostKind.Fuel => _burns.Sum(own => own.Sum(u => u.Norm)),
        CostKind.PerAxis => _burns.Sum(own => own.Sum(u => Math.Abs(u.X) + Math.Abs(u.Y) + Math.Abs(u.Z))),
        _ => Enumerable.Range(0, _fleet.Model.Problem.BurnTimes.Count)
            .Sum(k => Math.Sqrt(_fleet.Steered.Sum(v => _burns[v][k].Dot(_burns[v][k])))),
    };

    private VehiclePlan Describe(int index, double[] allowances)
    {
        var (model, track) = (_fleet.Model, _fleet.Model.Track);
        var vehicle = model.Problem.Vehicles[index];
        Burn[] all = [.. vehicle.Committed, .. _listed[index]];
        var (sample, offset) = model.Origin(vehicle);
        Waypoint[] waypoints =
            [.. model.Problem.BurnTimes.Select((time, k) => new Waypoint(time, FlyTo(time), allowances[k]))];
        FlyTo(model.Problem.End);
        foreach (var burn in all.Where(burn => track.IndexOf(burn.Time) == track.End))
            offset = track.Kick(track.End, offset, burn.Rtn);
        var final = track.ConstantsOf(sample, offset);
        return new(vehicle.Name, vehicle.Target, _listed[index], waypoints, final, vehicle.Estimate.DifferentialDrag);

        IntegrationConstants FlyTo(double time)
        {
            var next = Math.Max(sample, track.IndexOf(time));
            (offset, sample) = (model.Fly(vehicle, offset, sample, next, all), next);
            return track.ConstantsOf(sample, offset);
        }
    }
}
