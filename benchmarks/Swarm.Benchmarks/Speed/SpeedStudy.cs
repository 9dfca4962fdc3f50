namespace Swarm.Benchmarks;

/// <summary>Times the planner, the dynamics and the installed tool beside their peers, and prints one table.</summary>
internal sealed class SpeedStudy : IStudy
{
    private static readonly ISpeedRows[] All = [.. Implementations.Of<ISpeedRows>().OrderBy(rows => rows.Order)];

    public string Name => "speed";

    public string Summary =>
        $"[ROWS...] The speed table, or some of it: {string.Join(", ", All.Select(rows => rows.Name))}";

    public Task<int> RunAsync(string[] arguments)
    {
        if (arguments.Except(All.Select(rows => rows.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There are no rows named '{unknown}'. {Summary}");
            return Task.FromResult(2);
        }

        var yardstick = new Lazy<double>(() => Ecos.Solve(Subproblems.Eccentric.Value, repeats: 7).Seconds);
        var failed = false;
        Console.WriteLine("| Work | Time | Ratio | Target | Peak memory | Met |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var rows in All.Where(rows => arguments.Length == 0 || arguments.Contains(rows.Name)))
        {
            try
            {
                foreach (var row in rows.Measure(yardstick))
                    Print(row);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                Console.WriteLine($"| {rows.Name} | not measured | | | | no |");
                Console.Error.WriteLine(error.Message);
                failed = true;
            }
        }

        if (yardstick.IsValueCreated)
            Console.WriteLine($"\nE was {Time(yardstick.Value)}, on {Environment.ProcessorCount} cores.");
        return Task.FromResult(failed ? 1 : 0);
    }

    private static void Print(SpeedRow row) => Console.WriteLine(
        $"| {row.Work} | {Time(row.Seconds)} | {Digits(row.Ratio)} {row.Unit} "
        + $"| {Digits(row.Limit)}{(row.ByteLimit is { } limit ? $", {limit / 1e9} GB" : "")} "
        + $"| {(row.PeakBytes is { } peak ? $"{peak / 1e6:F0} MB" : "")} | {(row.IsMet ? "yes" : "no")} |");

    private static string Time(double seconds) => seconds switch
    {
        < 1e-3 => $"{Digits(seconds * 1e6)} µs",
        < 1 => $"{Digits(seconds * 1e3)} ms",
        _ => $"{Digits(seconds)} s",
    };

    private static string Digits(double value) =>
        value >= 100 ? $"{value:F0}" : value >= 0.01 ? $"{value:G3}" : $"{value:F4}";
}
