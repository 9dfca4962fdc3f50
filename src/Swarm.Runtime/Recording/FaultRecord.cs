using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Faults as the result files hold them, exactly enough for a replay.</summary>
internal static class FaultRecord
{
    public static JsonObject ToJson(Fault fault)
    {
        var json = new JsonObject
        {
            ["time_s"] = Json.Number(fault.At),
            ["kind"] = fault.Kind.Word(),
            ["spacecraft"] = Json.Texts(fault.Spacecraft),
            ["duration_s"] = Json.Number(fault.Duration),
        };
        if (fault.Kind == FaultKind.ThrusterDegraded)
            json["efficiency"] = fault.Efficiency;
        if (fault.Kind == FaultKind.NavigationBias)
            json["bias_m"] = Json.Vector(fault.Bias);
        return json;
    }

    /// <summary>Reads a fault back, and holds it to the scenario's rules as if it had been typed.</summary>
    public static Fault Read(JsonNode? json, Scenario scenario, string path)
    {
        var typed = new JsonObject { ["kind"] = json?["kind"]?.DeepClone() };
        if (json?["spacecraft"] is JsonArray { Count: > 0 } names)
            typed["spacecraft"] = names.DeepClone();
        if (json?["duration_s"] is { } duration)
            typed["for"] = $"{duration} s";
        var fault = scenario.ReadFault(path, Json.Line(typed));

        fault = fault with
        {
            At = (double?)json?["time_s"] ?? -1,
            Efficiency = (double?)json?["efficiency"] ?? fault.Efficiency,
            Bias = json?["bias_m"] is JsonArray and [{ } r, { } t, { } n]
                ? new Vec3((double)r, (double)t, (double)n)
                : fault.Bias,
        };
        return fault.At is >= 0 and < double.PositiveInfinity
            ? fault
            : throw new InputException(path, 0, "a fault needs a time_s of zero or more");
    }
}
