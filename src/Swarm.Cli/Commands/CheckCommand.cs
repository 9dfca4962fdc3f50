using System.CommandLine;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

internal sealed class CheckCommand : SwarmCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Argument<string> _burns = new("BURNS") { Description = "A burn table in CSV, or a plan.json" };
    private readonly OutputOptions _output;
    private readonly EphemerisOption _oem;

    public CheckCommand()
        : base("check", "Audit anyone's burn table for passive safety")
    {
        _scenario = new(this);
        Add(_burns);
        _output = new(this);
        _oem = new(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm check swarm-6 burns.csv",
        "swarm check swarm-6 out/swarm-6-plan/plan.json --set safety.horizon=3orbits",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var scenario = _scenario.Load(arguments, terminal);
        var table = BurnTable.Read(arguments.GetRequiredValue(_burns), scenario);
        using var folder = _output.Open(
            arguments, scenario.Name,
            [ResultFiles.Check.FileName, ResultFiles.Report, .. _oem.Files(arguments, scenario)]);

        var transfer = await Progress.AwaitAsync(
            terminal, "Checking", () => CertifiedTransfer.Check(scenario, table), cancellation);

        var document = PlanDocuments.Check(transfer);
        var verdict = TransferVerdict.OfCheck(transfer);
        folder.WriteJson(ResultFiles.Check.FileName, document);
        _oem.WriteIfAsked(arguments, folder, scenario, transfer.Flight);
        FlightReport.Write(folder, Name, transfer, verdict);
        return _output.Conclude(arguments, terminal, folder, verdict, document);
    }
}
