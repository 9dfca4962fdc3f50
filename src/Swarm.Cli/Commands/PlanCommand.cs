using System.CommandLine;
using System.Diagnostics;
using Swarm.Planner;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

internal sealed class PlanCommand : SwarmCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;
    private readonly EphemerisOption _oem;

    public PlanCommand()
        : base("plan", "Plan a passively safe transfer once, in open loop")
    {
        _scenario = new(this);
        _output = new(this);
        _oem = new(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm plan eccentric-swarm",
        "swarm plan swarm-6 --set safety.separation=15m --out wide",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var scenario = _scenario.Load(arguments, terminal);
        using var folder = _output.Open(arguments, scenario.Name,
        [
            ResultFiles.Plan.FileName, ResultFiles.Burns, ResultFiles.Report,
            .. OrbitFiles.Names(OrbitFiles.Manoeuvres, scenario),
            .. OrbitFiles.Earlier(OrbitFiles.Manoeuvres, _output.Path(arguments)),
            .. _oem.Files(arguments, scenario, _output.Path(arguments)),
        ]);

        var clock = Stopwatch.StartNew();
        var plan = await Progress.AwaitAsync(
            terminal, "Planning", () => TransferPlanner.Plan(scenario.ToPlanningProblem()), cancellation);
        var seconds = clock.Elapsed.TotalSeconds;

        var transfer = CertifiedTransfer.Of(scenario, plan);
        var document = PlanDocuments.Plan(transfer, plan, seconds);
        var verdict = TransferVerdict.OfPlan(transfer, plan);
        folder.WriteJson(ResultFiles.Plan.FileName, document);
        folder.WriteText(ResultFiles.Burns, writer => PlanDocuments.WriteBurns(writer, plan));

        // These go on to other tools without a verdict, so a failed attempt must not be among them.
        if (plan.Status is PlanStatus.Safe or PlanStatus.CollisionFreeOnly)
        {
            folder.WriteManoeuvres(scenario, transfer.Flight);
            _oem.WriteIfAsked(arguments, folder, scenario, transfer.Flight);
        }

        FlightReport.Write(folder, Name, transfer, verdict);
        return _output.Conclude(arguments, terminal, folder, verdict, document);
    }
}
