namespace Swarm.Cluster;

/// <summary>
/// Decides which side gives way when a cluster has come apart. Both sides of a split live on, which is harmless
/// because only the submitter decides what counts. When they meet again the nodes of the smaller side start afresh.
/// </summary>
internal static class SplitRule
{
    /// <summary>Whether another node's cluster is not this node's, rather than a view of it that lags.</summary>
    public static bool AreApart(IReadOnlyList<string> ours, IReadOnlyList<string> theirs, bool theyExpelledUs) =>
        theirs.Count > 0 && (theyExpelledUs || !ours.Intersect(theirs).Any());

    public static bool GivesWay(IReadOnlyList<string> ours, IReadOnlyList<string> theirs)
    {
        // A node that slept through its expulsion still counts the others as its own.
        var loyal = ours.Except(theirs).ToList();
        return loyal.Count != theirs.Count
            ? loyal.Count < theirs.Count
            : string.CompareOrdinal(loyal.Min(StringComparer.Ordinal), theirs.Min(StringComparer.Ordinal)) > 0;
    }
}
