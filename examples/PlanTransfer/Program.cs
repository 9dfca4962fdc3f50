// Plans a transfer, prints its burns, and asks the certificate what a stricter limit would make of them.
using Swarm.Runtime;

var study = Study.Load("visors-2-orbit", "planner.dynamics = j2");
var plan = study.Plan();
if (!plan.Safe)
{
    Console.WriteLine($"No safe plan: {plan.Reason}");
    return 1;
}

Console.WriteLine($"{plan.DeltaV:F4} m/s, against {plan.LowerBound:F4} m/s without regard to safety");
foreach (var (spacecraft, burns) in plan.Burns)
{
    foreach (var (time, (r, t, n), _) in burns)
        Console.WriteLine($"  {spacecraft} at {time / study.Period:F2} orbits: {r,8:F4} {t,8:F4} {n,8:F4} m/s");
}

var stricter = Study.Load("visors-2-orbit", "planner.dynamics = j2", "safety.separation = 14 m").Check(plan.Burns);
Console.WriteLine($"With a limit of 14 m the same burns are {(stricter.Safe ? "safe" : "not safe")}: " +
    $"the closest drift passes at {stricter.Closest?.Separation:F2} m, and the margin is {stricter.Margin:F2} m.");
return 0;
