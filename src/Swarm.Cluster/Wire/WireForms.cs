using Swarm.Cluster.Wire;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>Converts between the runtime's types and their protobuf messages.</summary>
internal static class WireForms
{
    public static Bundle ToWire(this ScenarioBundle bundle) =>
        new() { Text = bundle.Text, DataFiles = { bundle.DataFiles.ToDictionary() } };

    public static Scenario ToScenario(this Bundle bundle) =>
        Scenario.From(new ScenarioBundle(bundle.Text, bundle.DataFiles.ToDictionary()));

    public static RunId ToWire(this RunKey run) => new() { Point = run.Point, Seed = run.Seed };

    public static RunKey ToKey(this RunId run) => new(run.Point, run.Seed);

    public static Row ToWire(this RunRow row)
    {
        var wire = new Row
        {
            Run = row.Key.ToWire(),
            Digest = row.Digest,
            Safe = row.Safe,
            Reached = row.Reached,
            Figures = { row.Figures },
        };
        if (row.Error is not null)
            wire.Error = row.Error;
        if (row.NoPlanReason is not null)
            wire.NoPlanReason = row.NoPlanReason;
        return wire;
    }

    public static RunRow ToRow(this Row row) => new(row.Run.Point, row.Run.Seed)
    {
        Digest = row.Digest,
        Safe = row.Safe,
        Reached = row.Reached,
        Figures = [.. row.Figures],
        Error = row.HasError ? row.Error : null,
        NoPlanReason = row.HasNoPlanReason ? row.NoPlanReason : null,
    };
}
