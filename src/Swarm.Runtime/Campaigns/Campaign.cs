namespace Swarm.Runtime;

/// <summary>A campaign and its folder. It goes on from whatever the folder's journal holds.</summary>
internal sealed class Campaign
{
    private readonly CampaignPlan _plan;
    private readonly OutputFolder _folder;
    private readonly Dictionary<RunKey, RunRow> _rows = [];

    /// <param name="folder">Its writes must be published at once.</param>
    /// <exception cref="Dynamics.InputException">The folder holds another campaign.</exception>
    public Campaign(CampaignPlan plan, OutputFolder folder)
    {
        (_plan, _folder) = (plan, folder);
        if (!HasBegunIn(folder.Path))
            return;

        CampaignIdentity.Of(plan).CheckSameAs(
            CampaignIdentity.Read(folder.PathOf(CampaignIdentity.Format.FileName)), folder.Path);
        foreach (var row in RunJournal.Read(folder.PathOf(RunJournal.FileName)).Where(row => plan.Includes(row.Key)))
            _rows.TryAdd(row.Key, row);
    }

    /// <summary>The files that a campaign writes.</summary>
    public static IReadOnlyList<string> Results { get; } =
    [
        CampaignFiles.Summary.FileName, CampaignFiles.Table, ResultFiles.Report, CampaignIdentity.Format.FileName,
        RunJournal.FileName,
    ];

    public int Finished => _rows.Count;

    public static bool HasBegunIn(string folder) => File.Exists(Path.Combine(folder, CampaignIdentity.Format.FileName));

    /// <summary>Flies the runs that are left, saving each as it ends.</summary>
    /// <param name="saved">Called after each.</param>
    public async Task FlyAsync(ICampaignFlyer flyer, Action<RunRow> saved, CancellationToken cancellation)
    {
        if (!HasBegunIn(_folder.Path))
            Begin();

        // A report of fewer runs would go on giving its verdict if this were cut short.
        File.Delete(_folder.PathOf(ResultFiles.Report));

        // Until the end, runs.csv grows in the order of finishing, for those who watch; the journal is what counts.
        WriteResults();
        using var journal = RunJournal.Open(_folder.PathOf(RunJournal.FileName));
        using var table = new StreamWriter(_folder.PathOf(CampaignFiles.Table), append: true, OutputFolder.Encoding);
        await flyer.FlyAsync(_plan, [.. _plan.Runs.Where(run => !_rows.ContainsKey(run))], Save, cancellation);

        void Save(RunRow row)
        {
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

    private void Begin()
    {
        File.Delete(_folder.PathOf(RunJournal.FileName));
        foreach (var point in _plan.Points)
            point.Scenario.Bundle.WriteTo(_folder.PathOf(CampaignFiles.ScenarioFolder(_plan, point.Index)));
        _folder.WriteJson(CampaignIdentity.Format.FileName, CampaignIdentity.Of(_plan).ToJson());
    }
}
