namespace Swarm.Runtime;

/// <summary>A number that a campaign takes from every run.</summary>
/// <param name="Name">Its column in runs.csv, and its key in campaign.json.</param>
internal sealed record Figure(string Name, string Label, string Unit, Func<RunResult, double> Of)
{
    public static Figure DeltaV { get; } = new("delta_v_m_s", "Delta-v", "m/s", run => run.DeltaV);

    public static Figure MinPassiveSeparation { get; } =
        new("min_passive_separation_m", "Least passive separation", "m", run => run.MinPassiveSeparation);

    /// <summary>Journals hold figures by their place here, so a new one goes at the end.</summary>
    public static IReadOnlyList<Figure> All { get; } =
    [
        DeltaV,
        MinPassiveSeparation,
        new("min_separation_m", "Least flown separation", "m", run => run.MinSeparation),
        new("replans", "Replans", "", run => run.Replans),
        new("burns", "Burns", "", run => run.Spacecraft.Sum(spacecraft => spacecraft.Burns.Count)),
        .. Enumerable.Range(1, 6).Select(k =>
            new Figure($"terminal_error_c{k}_m", $"Terminal error a·c{k}", "m", run => TerminalError(run, k - 1))),
        new("faults", "Faults", "", run => run.Faults.Count),
        new("messages_sent", "Messages sent", "", run => run.Messages.Sent),
        new("messages_lost", "Messages lost", "", run => run.Messages.Lost),
        new("arrived", "Share that arrived", "", run => run.Arrived),
        new("min_concurrent_separation_m", "Least concurrent separation", "m",
            run => run.Audit.MinConcurrentSeparation),
    ];

    /// <summary>Its place in <see cref="All"/>, and so in every row.</summary>
    public int Index => All.TakeWhile(figure => figure.Name != Name).Count();

    /// <summary>The size of one constant's error, averaged over the spacecraft that have a target.</summary>
    private static double TerminalError(RunResult run, int constant) => run.Spacecraft
        .Where(spacecraft => spacecraft.Target is not null)
        .Select(spacecraft => Math.Abs(spacecraft.TerminalError[constant])).DefaultIfEmpty(double.NaN).Average();
}
