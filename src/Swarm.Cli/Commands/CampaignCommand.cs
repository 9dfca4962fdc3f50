using System.CommandLine;
using Swarm.Cluster;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cli;

internal sealed class CampaignCommand : SwarmCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;
    private readonly ClusterOptions _cluster;

    private readonly Option<int> _runs = new("--runs")
    {
        Description = "The number of seeds to fly at each sweep point",
        HelpName = "N",
        Required = true,
    };

    private readonly Option<string[]> _sweeps = new(Sweep.Option)
    {
        Description = "Give a scenario key each of these values in turn. Several sweeps fly every combination",
        HelpName = "KEY=A,B,...",
    };

    private readonly Option<long?> _seed = new("--seed")
    {
        Description = "The first seed. By default, the scenario's",
        HelpName = "N",
    };

    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "Keep the runs that the folder holds, and fly the rest",
    };

    private readonly Option<int?> _slots = new("--slots")
    {
        Description = "How many runs to fly at once on this machine. By default, one for each core",
        HelpName = "N",
    };

    public CampaignCommand()
        : base("campaign", "Fly many seeds at each point of a parameter sweep")
    {
        _scenario = new ScenarioOptions(this);
        Array.ForEach<Option>([_runs, _sweeps, _seed, _resume, _slots], Add);
        _output = new OutputOptions(this);
        _cluster = new ClusterOptions(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm campaign visors-2-orbit --runs 100",
        "swarm campaign swarm-6 --runs 20 --sweep links.loss=0%,10%,30% --sweep links.delay=200ms,2s --out study",
        "swarm campaign visors-2-orbit --runs 1000 --out study --resume --nodes 3",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var (cluster, slots) = (_cluster.Read(arguments), arguments.GetValue(_slots));
        if (slots is < 1 or > NodeSettingsReader.MaxSlots)
            throw new InputException("--slots", 0, $"must be from 1 to {NodeSettingsReader.MaxSlots}, not {slots}");
        if (slots is not null && cluster is { Nodes: 0 })
            throw new InputException("--slots", 0, "the workers of a cluster have their own; give it to 'swarm node'");

        var plan = Plan(arguments, terminal);
        using var folder = OpenFolder(arguments, terminal, plan);
        var campaign = new Campaign(plan, folder, arguments.GetValue(_resume));
        WarnOfSavedRuns(campaign, terminal);
        if (campaign.Finished > 0)
            terminal.Note($"Resuming {folder.Path}: {campaign.Finished} of {plan.Count} runs are done.");

        await using var session = cluster is null || campaign.Finished == plan.Count
            ? null
            : await cluster.OpenAsync(terminal, cancellation, slots);
        using var system = session is null ? Simulation.CreateActorSystem() : null;
        var flyer = session?.Flyer
            ?? new LocalCampaignFlyer(RunRow.Simulated(system!), slots ?? Environment.ProcessorCount);
        try
        {
            using var progress = new Progress(terminal, "Flying");
            Report();
            await campaign.FlyAsync(flyer, _ => Report(), cancellation);

            void Report() =>
                progress.Report((double)campaign.Finished / plan.Count, $"{campaign.Finished}/{plan.Count}");
        }
        catch (Exception error)
        {
            terminal.Note(
                $"{campaign.Finished} of {plan.Count} runs are saved in {folder.Path}. Add --resume to go on.");
            if (error is not (IOException or UnauthorizedAccessException))
                campaign.WriteResults();
            throw;
        }

        var result = campaign.WriteResults();
        var verdict = CampaignVerdict.Of(result);
        CampaignReport.Write(folder, result, verdict);
        var exit = _output.Conclude(arguments, terminal, folder, verdict, CampaignFiles.ToJson(result));
        return result is { Failed: > 0, Violations: 0, Unplanned: 0 } ? ExitCode.Unfinished : exit;
    }

    private static void WarnOfSavedRuns(Campaign campaign, Terminal terminal)
    {
        if (campaign.LeftOut is [_, ..] leftOut)
        {
            terminal.Warning($"--runs leaves {Words.Count(leftOut.Count, "saved run")} out of the results, "
                + $"with {Words.Count(leftOut.Count(row => row.IsViolation), "violation")} among them");
        }

        foreach (var (build, runs) in campaign.OtherBuilds)
        {
            terminal.Warning($"another build, {build}, flew {Words.Count(runs, "saved run")}. Its results are kept, "
                + $"though this build, {BuildId.Current}, may give others; runs.csv says which build flew which");
        }
    }

    private CampaignPlan Plan(ParseResult arguments, Terminal terminal)
    {
        string[] seed = arguments.GetValue(_seed) is { } first ? [$"seed={first}"] : [];
        var plan = CampaignPlan.Create(
            swept => _scenario.Read(arguments, [.. seed, .. swept]),
            [.. (arguments.GetValue(_sweeps) ?? []).Select(Sweep.Parse)],
            arguments.GetValue(_runs));
        foreach (var warning in plan.Points.SelectMany(point => point.Scenario.Warnings).Distinct())
            terminal.Warning(warning);
        return plan;
    }

    private OutputFolder OpenFolder(ParseResult arguments, Terminal terminal, CampaignPlan plan)
    {
        var resume = arguments.GetValue(_resume);
        var path = _output.Path(arguments) ?? (resume ? LatestFolder(plan) : null);
        if (path is not null && Campaign.HasBegunIn(path))
        {
            if (resume)
                return OutputFolder.Open(path, [], overwrite: true);
            if (!_output.IsForced(arguments))
                throw new InputException("--out", 0, $"{path} holds a campaign; add --resume, or --force to restart");
        }
        else if (resume)
        {
            terminal.Note("There is nothing to resume, so the campaign starts from its first run.");
        }

        return _output.Open(arguments, plan.Name, Campaign.Results);
    }

    private string? LatestFolder(CampaignPlan plan) =>
        OutputFolder.DefaultPaths($"{plan.Name}-{Name}").TakeWhile(Directory.Exists).LastOrDefault(Campaign.HasBegunIn);
}
