using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>The names and format numbers of the result files, and the parts that several of them share.</summary>
internal static class ResultFiles
{
    public const string Burns = "burns.csv";
    public const string Trajectory = "trajectory.csv";
    public const string Report = "report.html";
    public const string ScenarioFolder = "resolved";

    public static StoredFormat Plan { get; } = new("plan.json", 1);

    public static StoredFormat Check { get; } = new("check.json", 1);

    public static StoredFormat Summary { get; } = new("summary.json", 1);

    public static StoredFormat Timing { get; } = new("timing.json", 1);

    public static StoredFormat Events { get; } = new("events.jsonl", 1);

    public static StoredFormat Injected { get; } = new("injected.json", 1);

    public static void WriteScenario(this OutputFolder folder, Scenario scenario)
    {
        foreach (var (name, bytes) in scenario.Bundle.Files)
            folder.Write(Path.Combine(ScenarioFolder, name), stream => stream.Write(bytes));
    }

    /// <summary>The start of a document about a scenario: what every time and separation in it is counted by.</summary>
    public static JsonObject Begin(this StoredFormat format, Scenario scenario) => new()
    {
        ["format"] = format.Number,
        ["scenario"] = scenario.Name,
        ["epoch"] = scenario.Epoch.ToString(TimeScale.Utc),
        ["period_s"] = scenario.Period,
        ["duration_s"] = scenario.Transfer.Duration,
        ["horizon_s"] = scenario.Safety.Horizon,
        ["separation_m"] = scenario.Safety.Separation,
        ["plane"] = scenario.Safety.Plane.Key(),
    };

    /// <summary>The object with more members after its own.</summary>
    public static JsonObject And(this JsonObject first, JsonObject more)
    {
        var members = more.ToList();
        more.Clear();
        members.ForEach(first.Add);
        return first;
    }

    /// <summary>The plane as scenarios spell it.</summary>
    public static string Key(this SafetyPlane plane) => plane switch
    {
        SafetyPlane.RadialNormal => "rn",
        SafetyPlane.RadialTangential => "rt",
        _ => "3d",
    };

    public static JsonObject ToJson(this InertialState state) =>
        new() { ["position_m"] = Json.Vector(state.Position), ["velocity_m_s"] = Json.Vector(state.Velocity) };

    public static JsonArray? ToJson(this IntegrationConstants? constants) =>
        constants is { } given ? Json.Numbers(given.ToArray()) : null;

    public static JsonArray ToJson(this IEnumerable<Burn> burns) => Json.Array(burns, burn =>
    {
        var json = new JsonObject { ["time_s"] = Json.Number(burn.Time), ["rtn_m_s"] = Json.Vector(burn.Rtn) };
        return burn.Duration > 0 ? json.And(new() { ["duration_s"] = burn.Duration }) : json;
    });

    /// <summary>
    /// The closest approach: whose, after which failures, and when. All are null for a lone spacecraft.
    /// </summary>
    public static JsonObject ToJson(this Passage? closest) => new()
    {
        ["pair"] = closest is null ? null : Json.Texts(closest.Arc.Spacecraft, closest.Other.Spacecraft),
        ["failure_times_s"] = closest is null ? null : Json.Numbers(closest.Arc.Start, closest.Other.Start),
        ["burns_before_failure"] = closest is null ? null : Json.Numbers(closest.Arc.Burns, closest.Other.Burns),
        ["time_s"] = Json.Number(closest?.Time),
    };
}
