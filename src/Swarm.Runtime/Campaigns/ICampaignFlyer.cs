namespace Swarm.Runtime;

/// <summary>Where a campaign's runs fly: on this machine's cores, or on a cluster.</summary>
internal interface ICampaignFlyer
{
    /// <param name="finished">Called once for each run, never two at a time. What it throws ends the work.</param>
    Task FlyAsync(
        CampaignPlan plan, IReadOnlyList<RunKey> runs, Action<RunRow> finished, CancellationToken cancellation);
}
