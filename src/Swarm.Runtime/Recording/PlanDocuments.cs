using System.Text.Json.Nodes;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>plan.json, burns.csv and check.json.</summary>
internal static class PlanDocuments
{
    /// <param name="seconds">The wall-clock time of all the planning.</param>
    public static JsonObject Plan(CertifiedTransfer transfer, PlanResult plan, double seconds) =>
        ResultFiles.Plan.Begin(transfer.Scenario).And(new()
        {
            ["safe"] = plan.Safe,
            ["status"] = plan.Status.Word(),
            ["reason"] = plan.Reason,
            ["delta_v_m_s"] = Json.Number(plan.DeltaV),
            ["objective_m_s"] = Json.Number(plan.Objective),
            ["lower_bound_m_s"] = Json.Number(plan.LowerBound),
            ["min_passive_separation_m"] = Json.Number(plan.Certificate.MinSeparation),
            ["margin_m"] = Json.Number(plan.Certificate.Margin),
        }).And(Scope(transfer)).And(new()
        {
            ["closest_passive_approach"] = transfer.Closest.ToJson(),
            ["solve_s"] = seconds,
            ["statistics"] = Describe(plan.Statistics),
            ["reference"] = transfer.Flight.Reference.ToJson(),
            ["spacecraft"] = Json.Array(plan.Vehicles.Index(), one => Describe(transfer, one.Index, one.Item)),
        });

    public static JsonObject Check(CertifiedTransfer transfer) => ResultFiles.Check.Begin(transfer.Scenario)
        .And(new()
        {
            ["safe"] = transfer.Safe,
            ["unflyable_reason"] = transfer.Unflyable,
            ["min_passive_separation_m"] = Json.Number(transfer.Certificate.MinSeparation),
        })
        .And(transfer.Closest.ToJson())
        .And(Scope(transfer))
        .And(new()
        {
            ["margin_m"] = Json.Number(transfer.Certificate.Margin),
            ["tightest_approach"] = transfer.Tightest.ToJson().And(new()
            {
                ["separation_m"] = Json.Number(transfer.Tightest?.Separation),
                ["required_m"] = Json.Number(transfer.Tightest?.Required),
            }),
            ["delta_v_m_s"] = Json.Number(transfer.DeltaV),
            ["spacecraft"] = Json.Array(transfer.Flight.Spacecraft.Index(), spacecraft => new JsonObject
            {
                ["name"] = spacecraft.Item.Name,
                ["target_m"] = transfer.WrittenTargets[spacecraft.Index].ToJson(),
                ["terminal_error_m"] = transfer.TerminalErrors[spacecraft.Index].ToJson(),
            }),
        });

    /// <summary>A finite burn lasts until the next burn instant, so the table needs no column for that.</summary>
    public static void WriteBurns(TextWriter writer, PlanResult plan)
    {
        var table = new CsvWriter(writer);
        table.Row("spacecraft", "time_s", "radial_m_s", "tangential_m_s", "normal_m_s");
        foreach (var vehicle in plan.Vehicles)
        {
            foreach (var (time, (radial, tangential, normal), _) in vehicle.Burns)
                table.Text(vehicle.Name).Number(time).Number(radial).Number(tangential).Number(normal).EndRow();
        }
    }

    private static JsonObject Scope(CertifiedTransfer transfer) => new()
    {
        ["min_partial_burn_separation_m"] = Json.Number(transfer.ClosestIfCut?.Separation),
        ["open_loop_margin_m"] = Json.Number(transfer.TightestInOpenLoop?.Margin),
        ["assumptions"] = Json.Array(Assumptions.Of(transfer), text => (JsonNode)text),
    };

    private static JsonObject Describe(CertifiedTransfer transfer, int index, VehiclePlan plan) =>
        new JsonObject { ["name"] = plan.Name }.And(transfer.Flight.Spacecraft[index].Initial.ToJson()).And(new()
        {
            ["target_m"] = transfer.WrittenTargets[index].ToJson(),
            ["terminal_error_m"] = transfer.TerminalErrors[index].ToJson(),
            ["delta_v_m_s"] = Json.Number(plan.DeltaV),
            ["burns"] = plan.Burns.ToJson(),
        });

    private static JsonObject Describe(PlanStatistics statistics) => new()
    {
        ["burn_instants"] = statistics.BurnInstants,
        ["transfer_samples"] = statistics.TransferSamples,
        ["horizon_samples"] = statistics.HorizonSamples,
        ["every_sample_constraints"] = statistics.EverySampleConstraints,
        ["worst_instant_constraints"] = statistics.WorstInstantConstraints,
        ["rows"] = statistics.Rows,
        ["subproblems"] = statistics.Subproblems,
        ["candidates"] = statistics.Candidates,
    };
}
