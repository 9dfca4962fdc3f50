using System.Text.Json;
using System.Text.Json.Nodes;
using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>A kind of JSON file that we write, and the number of its present layout.</summary>
internal sealed record StoredFormat(string FileName, int Number)
{
    private const long MaxBytes = 256 << 20;

    /// <summary>Reads such a file, unless a newer version wrote it.</summary>
    /// <param name="read">Takes what it needs. It may trust the layout: where that fails, the file is refused.</param>
    public T Read<T>(string path, Func<JsonObject, T> read)
    {
        if (!File.Exists(path))
            throw new InputException(path, 0, "there is no such file");
        if (new FileInfo(path).Length > MaxBytes)
            throw new InputException(path, 0, $"the file is larger than {MaxBytes >> 20} MB");

        try
        {
            var document = JsonNode.Parse(File.ReadAllText(path)) as JsonObject;
            if (document?["format"] is not JsonValue value || !value.TryGetValue(out int format) || format < 1)
                throw new InputException(path, 0, $"this is no {FileName}: it has no format number");
            if (format > Number)
            {
                var cause = $"this {FileName} has format {format}, and this version of swarm reads up to {Number}";
                throw new InputException([new InputProblem(path, 0, "format", $"{cause}; update swarm")]);
            }

            return read(document);
        }
        catch (JsonException error)
        {
            throw new InputException(path, (int)(error.LineNumber ?? -1) + 1, $"this is no valid {FileName}: bad JSON");
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(path, 0, $"this is no valid {FileName}: {error.Message}");
        }
    }
}
