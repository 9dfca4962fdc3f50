using System.CommandLine;
using Swarm.Runtime;

namespace Swarm.Cli;

internal sealed class RunCommand : SwarmCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Option<long?> _seed = new("--seed") { Description = "In place of the scenario's", HelpName = "N" };
    private readonly LiveOptions _live;
    private readonly OutputOptions _output;
    private readonly EphemerisOption _oem;
    private readonly ClusterOptions _cluster;

    public RunCommand()
        : base("run", "Fly the swarm in closed loop and audit it")
    {
        _scenario = new(this);
        Add(_seed);
        _live = new(this);
        _output = new(this);
        _oem = new(this);
        _cluster = new(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm run visors-2-orbit",
        "swarm run swarm-6 --seed 7 --set links.loss=30%",
        "swarm run swarm-6 --serve --out out/live",
        "swarm run swarm-6 --nodes 3",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var scenario = _scenario.Load(
            arguments, terminal, arguments.GetValue(_seed) is { } seed ? [$"seed={seed}"] : []);
        var control = _live.Control(arguments, scenario);
        var cluster = _cluster.Read(arguments);
        var ephemerides = _oem.Files(arguments, scenario, _output.Path(arguments));
        using var folder = _output.Open(arguments, scenario.Name, [.. RecordedFlight.Files, .. ephemerides]);
        await using var session = cluster is null ? null : await cluster.OpenAsync(terminal, cancellation);
        await using var server = await _live.ServeAsync(arguments, scenario, control, folder, terminal);

        var options = new RunOptions { Control = control, Observer = server?.Api.Feed, Host = session?.Host };
        var flight = await RecordedFlight.FlyAsync(scenario, options, folder, terminal, cancellation);
        _oem.WriteIfAsked(arguments, folder, scenario, flight.Result.Audit.Flight);

        var exit = _output.Conclude(arguments, terminal, folder, flight.Verdict, flight.Summary);
        if (server is not null)
            await server.Api.ConcludeAsync(flight.Verdict.With("Report", folder.PathOf(ResultFiles.Report)));
        return exit;
    }
}
