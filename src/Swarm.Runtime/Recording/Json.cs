using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>Builds and prints the JSON of the result files.</summary>
internal static class Json
{
    // Result files are read as data and never as a page, so names keep their own letters.
    private static readonly JsonSerializerOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>JSON has no infinity: the least separation of a lone spacecraft, for one, is null.</summary>
    public static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? JsonValue.Create(number + 0.0) : null;

    public static JsonArray Numbers(params IEnumerable<double> values) => Array(values, value => Number(value));

    public static JsonArray Vector(Vec3 vector) => Numbers(vector.X, vector.Y, vector.Z);

    public static JsonArray Texts(params IEnumerable<string> texts) => Array(texts, text => text);

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static string Line(JsonNode? node) => node?.ToJsonString(Compact) ?? "null";

    public static void WriteJson(this OutputFolder folder, string name, JsonNode document) =>
        folder.WriteText(name, writer => Print(document, writer));

    /// <summary>Prints with indentation, but a list of plain values, such as a vector, on one line.</summary>
    public static void Print(JsonNode document, TextWriter writer)
    {
        Print(document, writer, "\n");
        writer.Write('\n');
    }

    private static void Print(JsonNode? node, TextWriter writer, string newLine)
    {
        if (node is JsonObject { Count: > 0 } members)
            PrintBlock('{', members.Select(member => ($"{Line(member.Key)}: ", member.Value)), '}');
        else if (node is JsonArray items && items.Any(item => item is JsonObject or JsonArray))
            PrintBlock('[', items.Select(item => ("", item)), ']');
        else if (node is JsonArray values)
            writer.Write($"[{string.Join(", ", values.Select(Line))}]");
        else
            writer.Write(Line(node));

        void PrintBlock(char open, IEnumerable<(string Label, JsonNode? Value)> entries, char close)
        {
            var before = open;
            foreach (var (label, value) in entries)
            {
                writer.Write($"{before}{newLine}  {label}");
                Print(value, writer, newLine + "  ");
                before = ',';
            }

            writer.Write(newLine + close);
        }
    }
}
