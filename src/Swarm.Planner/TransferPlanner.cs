namespace Swarm.Planner;

/// <summary>Finds burns that bring a swarm to its targets and keep it passively safe.</summary>
internal static class TransferPlanner
{
    public static PlanResult Plan(PlanningProblem problem) => throw new NotImplementedException();
}
