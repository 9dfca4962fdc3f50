using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Swarm.Runtime;

/// <summary>
/// A campaign's finished runs, each on the disk before it counts. A line is a checksum and a row. One that a kill or
/// a full disk cut short fails its checksum, and its run is flown again.
/// </summary>
internal sealed class RunJournal(Stream stream) : IDisposable
{
    public const string FileName = "runs.journal";

    private const int ChecksumLength = 16;

    private static readonly JsonSerializerOptions Layout = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
    };

    public static RunJournal Open(string path) =>
        new(new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0));

    public static IEnumerable<RunRow> Read(string path) => (File.Exists(path) ? File.ReadLines(path) : [])
        .Select(line => line.Trim().Split(' ', 2))
        .Where(parts => parts is [var checksum, var json] && checksum == Checksum(json))
        .Select(parts => WithPresentFigures(JsonSerializer.Deserialize<RunRow>(parts[1], Layout)!));

    public void Append(RunRow row)
    {
        // The line break comes first, so that a row never continues a torn one.
        var json = JsonSerializer.Serialize(row, Layout);
        stream.Write(Encoding.UTF8.GetBytes($"\n{Checksum(json)} {json}"));
        (stream as FileStream)?.Flush(flushToDisk: true);
    }

    public void Dispose() => stream.Dispose();

    // Another build may have kept fewer figures, or more.
    private static RunRow WithPresentFigures(RunRow row) => row with
    {
        Figures = [.. row.Figures.Concat(Figure.All.Select(_ => double.NaN)).Take(Figure.All.Count)],
    };

    private static string Checksum(string json) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))[..ChecksumLength];
}
