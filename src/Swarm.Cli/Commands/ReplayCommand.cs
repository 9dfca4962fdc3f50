using System.CommandLine;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cli;

internal sealed class ReplayCommand : SwarmCommand
{
    private readonly Argument<string> _run = new("RUN_DIR") { Description = "The folder of an earlier run" };
    private readonly OutputOptions _output;
    private readonly EphemerisOption _oem;

    public ReplayCommand()
        : base("replay", "Repeat a run, injected faults included, and compare the digests")
    {
        Add(_run);
        _output = new(this);
        _oem = new(this);
    }

    public override IReadOnlyList<string> Examples => ["swarm replay out/live"];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var (source, target) = (arguments.GetRequiredValue(_run), _output.Path(arguments));
        var original = RecordedRun.Read(source);
        if (Directory.Exists(target) && Path.GetRelativePath(source, target) == ".")
            throw new InputException("--out", 0, "a replay cannot replace the run that it is compared with");
        var ephemerides = _oem.Files(arguments, original.Scenario, target);
        using var folder = _output.Open(arguments, original.Scenario.Name, [.. RecordedFlight.Files, .. ephemerides]);

        var otherBuild = original.Build == BuildId.Current ? null : original.Build ?? "0.1.0";
        var builds = otherBuild is null ? null : $"{otherBuild} flew the original, and this is {BuildId.Current}";
        if (builds is not null)
            terminal.Warning($"the builds differ, so the results may too: {builds}");

        var options = new RunOptions { Injected = original.Injected };
        var flight = await RecordedFlight.FlyAsync(original.Scenario, options, folder, terminal, cancellation);
        _oem.WriteIfAsked(arguments, folder, original.Scenario, flight.Result.Audit.Flight);

        var digest = flight.Result.Digest;
        var comparison = original.Digest is null ? "the original never finished, so there is none to compare"
            : original.Digest == digest ? "the same as the original's"
            : otherBuild is not null ? "not the original's, but the builds differ"
            : "NOT the original's";
        var verdict = flight.Verdict.With("Digest", $"{digest}, {comparison}").With("Builds", builds);
        var exit = _output.Conclude(arguments, terminal, folder, verdict, flight.Summary);
        return (original.Digest ?? digest) == digest || otherBuild is not null
            ? exit
            : throw new UnfinishedException(
                $"the replay differs from the original, whose digest is {original.Digest}, though the build is the " +
                "same. Either the run's files were changed, or it flew on another type of processor.");
    }
}
