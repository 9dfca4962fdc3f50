using System.Text.Json;
using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

/// <summary>What a user's script can rely on in a result file: where each field is, and of which type.</summary>
internal static class FileShape
{
    /// <summary>Such as <c>.messages.sent Number</c>, or for a table <c>0 seed</c>.</summary>
    public static IEnumerable<string> Of(string path) => Path.GetExtension(path) switch
    {
        ".csv" => File.ReadLines(path).First().Split(',').Select((column, place) => $"{place} {column}"),
        ".jsonl" => File.ReadLines(path).SelectMany(line => Of(JsonNode.Parse(line))),
        ".opm" => File.ReadLines(path).Where(line => line.Contains('=')).Select(line => line.Split(' ')[0]),
        _ => Of(JsonNode.Parse(File.ReadAllText(path))),
    };

    public static IEnumerable<string> Of(JsonNode? node, string path = "") => node switch
    {
        JsonObject members => members.SelectMany(member => Of(member.Value, $"{path}.{member.Key}")).Append(path),
        JsonArray items => items.SelectMany(item => Of(item, $"{path}[]")).Append(path),
        null => [path],
        _ => [path, $"{path} {Type(node.GetValueKind())}"],
    };

    private static string Type(JsonValueKind kind) =>
        kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : $"{kind}";
}
