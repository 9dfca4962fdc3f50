// Flies one scenario twice: with the built-in tracking policy, and with one of our own.
using CustomPolicy;
using Swarm.Runtime;

var study = Study.Load("visors-2-orbit");
var builtIn = await study.FlyAsync();
var ours = await study.FlyAsync(() => new LeastSquaresPolicy());

Print("built-in", builtIn);
Print("least squares", ours);
return ours is { Safe: true, Reached: true } ? 0 : 1;

static void Print(string policy, RunOutcome run) => Console.WriteLine(
    $"{policy,-14} {(run.Safe ? "safe" : "NOT SAFE")}, {run.DeltaV:F4} m/s, {run.Replans} replans, " +
    $"terminal error up to {run.TerminalErrors["osc"].ToArray().Max(Math.Abs):F2} m");
