using System.Text.Json.Nodes;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>summary.json, which equal runs give byte for byte, and timing.json, which holds all that differs.</summary>
internal static class RunDocuments
{
    public static JsonObject Summary(Scenario scenario, RunResult run) => ResultFiles.Summary.Begin(scenario).And(new()
    {
        ["seed"] = scenario.Seed,
        ["digest"] = run.Digest,
        ["build"] = BuildId.Current,
        ["safe"] = run.Safe,
        ["reached"] = run.Reached,
        ["arrived"] = Json.Number(run.Arrived),
        ["no_plan_reason"] = run.NoPlanReason,
        ["delta_v_m_s"] = Json.Number(run.DeltaV),
        ["min_separation_m"] = Json.Number(run.MinSeparation),
        ["min_passive_separation_m"] = Json.Number(run.MinPassiveSeparation),
        ["min_concurrent_separation_m"] = Json.Number(run.Audit.MinConcurrentSeparation),
        ["assumptions"] = Json.Array(Assumptions.Of(scenario, run), text => (JsonNode)text),
        ["closest_passive_approach"] = (run.Audit.Worst is { } worst ? Passage.Of(worst) : null).ToJson(),
        ["replans"] = run.Replans,
        ["messages"] = new JsonObject
        {
            ["sent"] = run.Messages.Sent,
            ["delivered"] = run.Messages.Delivered,
            ["lost"] = run.Messages.Lost,
        },
        ["faults"] = Json.Array(run.Faults, FaultRecord.ToJson),
        ["reference"] = run.Reference.ToJson(),
        ["spacecraft"] = Json.Array(run.Spacecraft, Describe),
    });

    public static JsonObject Timing(RunTiming timing) => new()
    {
        ["format"] = ResultFiles.Timing.Number,
        ["total_s"] = timing.Total,
        ["agents_s"] = timing.Agents,
        ["audit_s"] = timing.Audit,
        ["steps"] = timing.Steps,
        ["processors"] = Environment.ProcessorCount,
    };

    private static JsonObject Describe(SpacecraftResult spacecraft) => new JsonObject { ["name"] = spacecraft.Name }
        .And(spacecraft.Initial.ToJson())
        .And(new()
        {
            ["final_position_m"] = Json.Vector(spacecraft.Final.Position),
            ["final_velocity_m_s"] = Json.Vector(spacecraft.Final.Velocity),
            ["target_m"] = spacecraft.Target.ToJson(),
            ["reached"] = spacecraft.Reached,
            ["terminal_error_m"] = Json.Numbers(spacecraft.TerminalError.ToArray()),
            ["delta_v_m_s"] = Json.Number(spacecraft.DeltaV),
            ["true_area_over_mass_m2_kg"] = spacecraft.AreaOverMass,
            ["burns"] = spacecraft.Burns.ToJson(),
        });
}
