using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What stays the same throughout the search for a plan. Arrays are by vehicle, with null for passive ones.</summary>
internal sealed class Fleet
{
    public Fleet(PlanningModel model, Effort effort)
    {
        (Model, Effort) = (model, effort);
        var vehicles = model.Problem.Vehicles;
        Steered = [.. Enumerable.Range(0, vehicles.Count).Where(v => vehicles[v].Target is not null || vehicles[v].Escapes)];
        var effects = Steered.Select(v => vehicles[v].Bus.Thruster.Mode).Distinct()
            .ToDictionary(mode => mode, mode => new BurnEffects(model, mode));
        Transfer[] transfers = [.. Steered.Select(v => new Transfer(model, v, effects[vehicles[v].Bus.Thruster.Mode]))];
        (Ideals, Transfers) = (new TwoPointSolution?[vehicles.Count], new Transfer?[vehicles.Count]);
        foreach (var ideal in TwoPointSolution.Solve(transfers, effort))
            (Ideals[ideal.Transfer.Index], Transfers[ideal.Transfer.Index]) = (ideal, ideal.Transfer);
        EndArcs = Spread.Map(vehicles.Count, v => Planner.EndArcs.Of(model, v, Transfers[v]));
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

    /// <summary>The swarm before any vehicle has a route.</summary>
    public Traffic Empty(double buffer) => new(Model, [.. EndArcs], new Route?[EndArcs.Length], buffer, Effort);

    /// <summary>Takes a vehicle's route away.</summary>
    public void Lift(Traffic traffic, int vehicle) => (traffic.Fans[vehicle], traffic.Routes[vehicle]) = (EndArcs[vehicle], null);

    public SequentialConvexProgram Program(Traffic traffic, params IEnumerable<int> group) => new(traffic, Transfers, group);

    /// <param name="turn">Tells apart the searches for one vehicle.</param>
    public RouteSearch Search(Traffic traffic, int vehicle, int turn) =>
        new(Ideals[vehicle]!, traffic, new RandomStream(turn, "route", vehicle.ToString(CultureInfo.InvariantCulture)));
}
