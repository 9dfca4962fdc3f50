using System.Globalization;

namespace Swarm.Cli.Tests;

/// <summary>A test of the inputs in one folder of tests/Cases. Each stands for a kind of fault.</summary>
public abstract class CaseTest(string folder) : CommandTest
{
    protected string Case(string file) => Path.Combine(Repository.Root, "tests", "Cases", folder, file);

    /// <summary>Gives a command this case, and a subfolder named after the command for its results.</summary>
    private protected Task<Printed> CaseAsync(string command, string name, params string[] more) =>
        SwarmAsync([command, Case($"{name}.conf"), .. more, "--out", Folder[command], "--force"]);

    protected double Figure(string file, string key) => (double)Read(file)[key]!;

    /// <summary>The numbers in one spacecraft's rows of the last run's trajectory.csv, by column.</summary>
    protected List<Dictionary<string, double>> Trajectory(string spacecraft)
    {
        var rows = File.ReadAllLines(Folder["run/trajectory.csv"]).Select(line => line.Split(',')).ToList();
        return
        [
            .. rows.Where(row => row[1] == spacecraft).Select(row => rows[0].Zip(row).Where((_, i) => i != 1)
                .ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture))),
        ];
    }
}
