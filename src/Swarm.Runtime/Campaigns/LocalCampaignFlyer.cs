namespace Swarm.Runtime;

/// <summary>Flies so many runs at a time in this process.</summary>
internal sealed class LocalCampaignFlyer(FlyRun fly, int slots) : ICampaignFlyer
{
    public Task FlyAsync(
        CampaignPlan plan, IReadOnlyList<RunKey> runs, Action<RunRow> finished, CancellationToken cancellation)
    {
        var oneAtATime = new Lock();
        var options = new ParallelOptions { MaxDegreeOfParallelism = slots, CancellationToken = cancellation };
        return Parallel.ForEachAsync(runs, options, async (run, stop) =>
        {
            var row = await RunRow.FlyAsync(fly, run, () => plan.Points[run.Point].Scenario, stop);
            lock (oneAtATime)
                finished(row);
        });
    }
}
