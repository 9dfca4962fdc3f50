using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Burns for every vehicle with the certificate's verdict on them, and the plan that they make.</summary>
internal sealed class PlanAssembly
{
    private readonly Fleet fleet;
    private readonly Vec3[][] burns;
    private readonly IReadOnlyList<Burn>[] listed;
    private readonly ArcFan[] fans;

    /// <param name="routes">By vehicle. A steered one without a route takes its two-point solution.</param>
    public PlanAssembly(Fleet fleet, Route?[] routes)
    {
        this.fleet = fleet;
        burns = [.. routes.Select((route, v) => (route ?? fleet.Ideals[v]?.Route)?.Burns ?? [])];
        listed = [.. burns.Select((own, v) => fleet.Transfers[v]?.Listed(own) ?? [])];
        fans = Certifier.Trace(fleet.Model, listed);
        Certificate = new Certifier(fleet.Model).Judge(fans);
    }

    public Certificate Certificate { get; }

    /// <param name="refusal">Null only if the certificate has passed.</param>
    public PlanResult Result(Refusal? refusal)
    {
        var model = fleet.Model;
        var isFlyable = refusal is null or { Status: PlanStatus.CollisionFreeOnly };
        var bound = fleet.Ideals.Sum(ideal => ideal?.Bound ?? 0);
        var neighbours = isFlyable ? new Neighbours(fans) : null;
        return new()
        {
            Status = refusal?.Status ?? (Certificate.Safe ? PlanStatus.Safe : PlanStatus.NotFound),
            Reason = refusal?.Reason,
            Blamed = refusal?.Blamed ?? [],
            Vehicles = Spread.Map(fans.Length, v => Describe(
                v,
                neighbours is null
                    ? new double[model.Problem.BurnTimes.Count]
                    : Allowances.Of(model, v, listed[v], fans, neighbours))),
            Objective = Objective(),

            // In flight the bound also prices a miss, which the plan may have taken.
            LowerBound = model.Problem.InFlight ? Math.Min(bound, Objective()) : bound,
            Statistics = fleet.Effort.Statistics(model),
            Certificate = Certificate,
        };
    }

    private double Objective() => fleet.Model.Problem.Planner.Cost switch
    {
        CostKind.Fuel => burns.Sum(own => own.Sum(u => u.Norm)),
        CostKind.PerAxis => burns.Sum(own => own.Sum(u => Math.Abs(u.X) + Math.Abs(u.Y) + Math.Abs(u.Z))),
        _ => Enumerable.Range(0, fleet.Model.Problem.BurnTimes.Count)
            .Sum(k => Math.Sqrt(fleet.Steered.Sum(v => burns[v][k].Dot(burns[v][k])))),
    };

    private VehiclePlan Describe(int index, double[] allowances)
    {
        var (model, track) = (fleet.Model, fleet.Model.Track);
        var vehicle = model.Problem.Vehicles[index];
        Burn[] all = [.. vehicle.Committed, .. listed[index]];
        var (sample, offset) = model.Origin(vehicle);
        Waypoint[] waypoints =
            [.. model.Problem.BurnTimes.Select((time, k) => new Waypoint(time, FlyTo(time), allowances[k]))];
        FlyTo(model.Problem.End);
        foreach (var burn in all.Where(burn => track.IndexOf(burn.Time) == track.End))
            offset = track.Kick(track.End, offset, burn.Rtn);
        var final = track.ConstantsOf(sample, offset);
        return new(vehicle.Name, vehicle.Target, listed[index], waypoints, final, vehicle.Estimate.DifferentialDrag);

        IntegrationConstants FlyTo(double time)
        {
            var next = Math.Max(sample, track.IndexOf(time));
            (offset, sample) = (model.Fly(vehicle, offset, sample, next, all), next);
            return track.ConstantsOf(sample, offset);
        }
    }
}
