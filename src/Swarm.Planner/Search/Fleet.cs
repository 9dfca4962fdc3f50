using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// What stays the same throughout the search for a plan. Arrays are by vehicle, with null for passive ones.
/// </summary>
internal sealed class Fleet
{
    // What others keep clear of until a vehicle has a route.
    private readonly ArcFan[] _reserved;

    public Fleet(PlanningModel model, Effort effort)
    {
        (Model, Effort) = (model, effort);
        var vehicles = model.Problem.Vehicles;
        Steered = [.. Enumerable.Range(0, vehicles.Count).Where(v => vehicles[v].IsSteered)];
        var effects = Steered.Select(v => vehicles[v].Bus.Thruster.Mode).Distinct()
            .ToDictionary(mode => mode, mode => new BurnEffects(model, mode));
        Transfer[] transfers = [.. Steered.Select(v => new Transfer(model, v, effects[vehicles[v].Bus.Thruster.Mode]))];
        (Ideals, Transfers) = (new TwoPointSolution?[vehicles.Count], new Transfer?[vehicles.Count]);
        foreach (var ideal in TwoPointSolution.Solve(transfers, effort))
            (Ideals[ideal.Transfer.Index], Transfers[ideal.Transfer.Index]) = (ideal, ideal.Transfer);
        EndArcs = Spread.Map(vehicles.Count, v => Planner.EndArcs.Of(model, v, Transfers[v]));
        _reserved = model.Problem.FirstBurnIsCertain && model.Safety.Method != SafetyMethod.CollisionOnly
            ? Spread.Map(vehicles.Count, Reserved)
            : EndArcs;
    }

    public PlanningModel Model { get; }

    public Effort Effort { get; }

    /// <summary>The vehicles that may burn.</summary>
    public int[] Steered { get; }

    public Transfer?[] Transfers { get; }

    public TwoPointSolution?[] Ideals { get; }

    /// <summary>The arcs that a vehicle has whatever its route.</summary>
    public ArcFan[] EndArcs { get; }

    public Route Ideal(int vehicle) => Ideals[vehicle]!.Route;

    /// <summary>Whether a vehicle can simply take its two-point solution.</summary>
    public bool IdealFits(Traffic traffic, int vehicle) =>
        Transfers[vehicle]!.Arrives(Ideal(vehicle)) && traffic.IsClear(vehicle, Ideal(vehicle).Fan);

    /// <summary>The swarm before any vehicle has a route.</summary>
    public Traffic Empty(double buffer) => new(Model, [.. _reserved], new Route?[EndArcs.Length], buffer, Effort);

    /// <summary>Takes a vehicle's route away.</summary>
    public void Lift(Traffic traffic, int vehicle) =>
        (traffic.Fans[vehicle], traffic.Routes[vehicle]) = (_reserved[vehicle], null);

    public SequentialConvexProgram Program(Traffic traffic, params IEnumerable<int> group) =>
        new(traffic, Transfers, group);

    /// <param name="turn">Tells apart the searches for one vehicle.</param>
    public RouteSearch Search(Traffic traffic, int vehicle, int turn) =>
        new(Ideals[vehicle]!, traffic, Stream(vehicle, turn), isDriftless: false);

    /// <summary>
    /// A search among transfers that keep c₁ at zero. They take up to twice the fuel, so it is null unless the
    /// closed-form bounds need them.
    /// </summary>
    public RouteSearch? DriftlessSearch(Traffic traffic, int vehicle, int turn) =>
        Model.Safety.Method == SafetyMethod.ClosedForm
            ? new(Ideals[vehicle]!, traffic, Stream(vehicle, turn), isDriftless: true)
            : null;

    private static RandomStream Stream(int vehicle, int turn) =>
        new(turn, "route", vehicle.ToString(CultureInfo.InvariantCulture));

    // A vehicle that may leave its initial arc at once is still left room to stay on it, where there is such room.
    private ArcFan Reserved(int vehicle)
    {
        if (Transfers[vehicle] is not { OpensAtOnce: true })
            return EndArcs[vehicle];
        var coast = ArcTracer.Trace(Model, vehicle, []).Arcs;
        var isFree = !EndArcs.Where((_, other) => other != vehicle)
            .Any(fan => Planner.EndArcs.Meet(Model, coast[^1], fan, below: 0.01 * Model.Clearance));
        return isFree ? new([.. coast, .. EndArcs[vehicle].Arcs], isSteered: true) : EndArcs[vehicle];
    }
}
