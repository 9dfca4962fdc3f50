namespace Swarm.Agents.Central;

/// <summary>The reports that one planner has gathered in one round, and what they entitle it to.</summary>
/// <param name="ledger">The newest ledger that the planner had beforehand.</param>
internal sealed class Poll(Mission mission, Ledger ledger)
{
    private readonly Report?[] _reports = new Report?[mission.Count];

    /// <summary>The newest ledger that it has seen.</summary>
    public Ledger Ledger { get; private set; } = ledger;

    public int Count { get; private set; }

    public bool Has(int node) => _reports[node] is not null;

    public Status? StatusOf(int node) => _reports[node]?.Status;

    public void Add(int node, Report report)
    {
        if (Has(node))
            return;
        _reports[node] = report;
        Count++;
        if (report.NewerLedger?.Round > Ledger.Round)
            Ledger = report.NewerLedger.Unpacked();
    }

    /// <summary>Why this planner may not decide the round; null if it may.</summary>
    public string? Objection()
    {
        if (!mission.Electorate.IsQuorum(node => _reports[node] is { Vote: true }))
            return "it has no quorum of votes";
        // Every burn ever granted is in a ledger that a quorum stored. The planner has seen that ledger unless the
        // whole quorum is now silent or has lost its memory, and needs it only for those without a fresh estimate.
        var mayHaveMissedOne = mission.Electorate.IsQuorum(node => _reports[node] is not { Remembers: true });
        if (mayHaveMissedOne && mission.Nodes.Any(node => mission.IsActive(node) && StatusOf(node) is null))
            return "too few voters remember what a silent spacecraft was last granted";
        return mission.Nodes.All(node => StatusOf(node) is null) ? "no spacecraft has an estimate" : null;
    }
}
