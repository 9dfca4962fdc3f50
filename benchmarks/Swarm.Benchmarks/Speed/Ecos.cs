using System.Globalization;
using Swarm.Planner;

namespace Swarm.Benchmarks;

/// <summary>The paper's solver, through Debian's r-cran-ecosolver.</summary>
internal static class Ecos
{
    // Our gap, and as much again for ECOS, which may end at its reduced accuracy.
    private const double Agreement = 5e-5;

    /// <summary>Solves the program with ECOS and with our solver, and gives ECOS's least time.</summary>
    /// <exception cref="InvalidOperationException">One of them failed, or their optima differ.</exception>
    public static (double Objective, double Seconds) Solve(ConeProgram program, int repeats)
    {
        var path = Path.GetTempFileName();
        try
        {
            using (var writer = new StreamWriter(path))
                program.Save(writer);
            var script = Path.Combine(AppContext.BaseDirectory, "Speed", "ecos.R");
            var answer = ChildProcess.Run("Rscript", script, path, $"{repeats}").Output.Trim().Split(' ')
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();

            var (flag, objective, ours) = (answer[0], answer[1], ConeSolver.Solve(program));
            Console.Error.WriteLine(
                $"{program.Rows.Count} rows: ECOS {objective:G8} (flag {flag}), ours {ours.Objective:G8}");
            if (flag is not (0 or 10) || ours.Status != ConeStatus.Solved
                || Math.Abs(objective - ours.Objective) > Agreement * objective + 1e-9)
            {
                throw new InvalidOperationException("ECOS and our solver disagree.");
            }

            return (objective, answer[2]);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
