using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>A campaign and its folder. It goes on from whatever the folder's journal holds.</summary>
internal sealed class Campaign
{
    private readonly CampaignPlan _plan;
    private readonly OutputFolder _folder;
    private readonly Dictionary<RunKey, RunRow> _rows = [];

    /// <param name="resume">Whether a campaign in the folder goes on. If not, it is removed when flying starts.</param>
    /// <exception cref="Dynamics.InputException">The folder holds another campaign.</exception>
    public Campaign(CampaignPlan plan, OutputFolder folder, bool resume)
    {
        (_plan, _folder) = (plan, folder);
        if (!resume || !HasBegunIn(folder.Path))
            return;

        var begun = CampaignIdentity.Read(folder.PathOf(CampaignIdentity.Format.FileName));
        CampaignIdentity.Of(plan).CheckSameAs(begun, folder.Path);

        // The rows of 0.1.0 name no build, but it went on only with campaigns that it had begun.
        var saved = RunJournal.Read(folder.PathOf(RunJournal.FileName)).DistinctBy(row => row.Key)
            .Select(row => row with { Build = row.Build ?? begun.Build })
            .ToLookup(row => plan.Includes(row.Key));
        (_rows, LeftOut) = (saved[true].ToDictionary(row => row.Key), [.. saved[false]]);
    }

    /// <summary>The files that a campaign writes.</summary>
    public static IReadOnlyList<string> Results { get; } =
    [
        CampaignFiles.Summary.FileName, CampaignFiles.Table, ResultFiles.Report, CampaignIdentity.Format.FileName,
        RunJournal.FileName, $"resolved/{ScenarioBundle.FileName}",
        .. Enumerable.Range(0, CampaignPlan.MaxPoints).Select(k => $"resolved/point-{k}/{ScenarioBundle.FileName}"),
    ];

    /// <summary>Saved runs beyond the number that is now asked for. The journal keeps them.</summary>
    public IReadOnlyList<RunRow> LeftOut { get; } = [];

    public int Finished => _rows.Count;

    /// <summary>The other builds whose saved runs count in the results.</summary>
    public IEnumerable<BuildShare> OtherBuilds => BuildShare.Of(_rows.Values).Where(share => !share.IsCurrent);

    public static bool HasBegunIn(string folder) => File.Exists(Path.Combine(folder, CampaignIdentity.Format.FileName));

    /// <summary>Flies the runs that are left, saving each as it ends.</summary>
    /// <param name="saved">Called after each.</param>
    public async Task FlyAsync(ICampaignFlyer flyer, Action<RunRow> saved, CancellationToken cancellation)
    {
        _folder.RemoveEarlier();
        Begin();

        // A report of fewer runs would go on giving its verdict if this were cut short.
        File.Delete(_folder.PathOf(ResultFiles.Report));

        // Until the end, runs.csv grows in the order of finishing, for those who watch; the journal is what counts.
        WriteResults();
        using var journal = RunJournal.Open(_folder.PathOf(RunJournal.FileName));
        using var table = new StreamWriter(_folder.PathOf(CampaignFiles.Table), append: true, OutputFolder.Encoding);
        await flyer.FlyAsync(_plan, [.. _plan.Runs.Where(run => !_rows.ContainsKey(run))], Save, cancellation);

        void Save(RunRow flown)
        {
            // A cluster admits no worker of another build.
            var row = flown with { Build = BuildId.Current };
            journal.Append(row);
            _rows.Add(row.Key, row);
            CampaignFiles.WriteRow(table, _plan, row);
            table.Flush();
            saved(row);
        }
    }

    /// <summary>Writes campaign.json and runs.csv for the runs that have finished.</summary>
    public CampaignResult WriteResults()
    {
        var result = CampaignResult.Of(_plan, _rows.Values);
        _folder.WriteText(CampaignFiles.Table, writer => CampaignFiles.WriteTable(writer, _plan, result.Rows));
        _folder.WriteJson(CampaignFiles.Summary.FileName, CampaignFiles.ToJson(result));
        return result;
    }

    /// <summary>Writes whatever an earlier start has not.</summary>
    private void Begin()
    {
        if (!HasBegunIn(_folder.Path))
        {
            File.Delete(_folder.PathOf(RunJournal.FileName));
            _folder.WriteJson(CampaignIdentity.Format.FileName, CampaignIdentity.Of(_plan).ToJson());
        }

        foreach (var point in _plan.Points)
        {
            var resolved = CampaignFiles.ScenarioFolder(_plan, point.Index);
            if (File.Exists(_folder.PathOf($"{resolved}/{ScenarioBundle.FileName}")))
                continue;
            foreach (var (name, bytes) in point.Scenario.Bundle.Files)
                _folder.Write($"{resolved}/{name}", stream => stream.Write(bytes));
        }
    }
}
