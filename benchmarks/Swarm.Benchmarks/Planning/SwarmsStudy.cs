using System.Globalization;
using Swarm.Dynamics;
using Swarm.Judge;
using Swarm.Planner;

namespace Swarm.Benchmarks;

/// <summary>Plans generated swarms, and has each plan judged by brute force.</summary>
internal sealed class SwarmsStudy : IStudy
{
    // A plan that ends farther than this share of ε from a target, in any constant, does not count as solved.
    private const double ReachShare = 0.01;

    public string Name => "swarms";

    public string Summary =>
        "[COUNT=200 [FIRST-SEED=0 [MOST-SPACECRAFT=40]]] [continuous] Plans generated swarms and judges each plan";

    public Task<int> RunAsync(string[] arguments)
    {
        var (numbers, mode) = arguments is [.. var before, "continuous"]
            ? (before, ThrustMode.Continuous)
            : (arguments, ThrustMode.Impulsive);
        int Number(int index, int otherwise) =>
            index < numbers.Length ? int.Parse(numbers[index], CultureInfo.InvariantCulture) : otherwise;

        var outcomes = Enumerable.Range(Number(1, 0), Number(0, 200))
            .Select(seed => Try(GeneratedSwarm.Draw(seed, Number(2, 40)).With(mode))).ToList();

        Console.WriteLine("| Orbit | Swarms | Solved | Wrongly called safe | Fuel over the bound: median "
            + "| 90 % | Worst | Least separation | Median CPU time |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var orbit in outcomes.GroupBy(outcome => outcome.Orbit))
            Summarise(orbit.Key, [.. orbit]);
        Summarise("all", outcomes);
        return Task.FromResult(outcomes.Exists(outcome => outcome.IsWrong) ? 1 : 0);
    }

    private static Outcome Try(GeneratedSwarm swarm)
    {
        var problem = swarm.Problem;
        var before = Environment.CpuUsage.TotalTime;
        var plan = TransferPlanner.Plan(problem);
        var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;

        var judgement = PlanJudge.Judge(problem, plan, swarm.Forces);
        var separation = judgement.Passive.Separation / problem.Safety.Separation;
        var solved = plan.Safe && judgement.TargetMiss <= ReachShare * problem.Safety.Separation;
        var excess = plan.Objective / plan.LowerBound - 1;
        var outcome = new Outcome(swarm.Orbit, solved, plan.Safe && separation < 1, excess, separation, seconds);
        Console.Error.WriteLine($"seed {swarm.Seed}: {problem.Vehicles.Count} in {swarm.Orbit} orbit, "
            + $"{problem.Planner.Dynamics}: {plan.Status}, {outcome.Excess:P2} over, {separation:F4} ε, "
            + $"missed by {judgement.TargetMiss:F3} m, {seconds:F2} s{(outcome.IsWrong ? " WRONG" : "")}");
        return outcome;
    }

    private static void Summarise(string orbit, List<Outcome> outcomes)
    {
        var solved = outcomes.FindAll(outcome => outcome.IsSolved);
        double Excess(double share) => Quantile(solved.Select(outcome => outcome.Excess), share);
        Console.WriteLine($"| {orbit} | {outcomes.Count} | {solved.Count} | {outcomes.Count(o => o.IsWrong)} "
            + $"| {Excess(0.5):P2} | {Excess(0.9):P2} | {Excess(1):P2} "
            + $"| {Quantile(solved.Select(outcome => outcome.Separation), 0):F4} ε "
            + $"| {Quantile(outcomes.Select(outcome => outcome.Seconds), 0.5):F2} s |");
    }

    private static double Quantile(IEnumerable<double> values, double share) =>
        MathNet.Numerics.Statistics.Statistics.Quantile(values, share);

    private sealed record Outcome(
        string Orbit, bool IsSolved, bool IsWrong, double Excess, double Separation, double Seconds);
}
