using CustomScheme;
using Swarm.Runtime;

// Nobody corrects an error in this scheme, so it needs a precise thruster.
var study = Study.Load("swarm-6", "bus.thruster.magnitude-error=0.01 %", "transfer.tolerance=20 m");
var plan = study.Plan();
var run = study.Prepare(new RollCall(plan.Burns));
run.Happened += happened =>
{
    if (happened is { Kind: "burn", Actor: "s2" })
        run.Inject("kind = thruster-loss, spacecraft = s2");
    else if (happened.Kind != "burn")
        Console.WriteLine($"{happened.Time,8:0} s  {happened.Actor}: {happened.Reason}");
};

var outcome = await run.FlyAsync();
Console.WriteLine(
    $"{(outcome.Safe ? "Safe" : "Not safe")}: free drifts keep {outcome.Closest?.Separation:0.0} m, "
    + $"and {outcome.Arrived:P0} arrive.");
return outcome.Safe ? 0 : 1;
