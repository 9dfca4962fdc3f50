using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>
/// Where a run listens, and the token that it asks for. Its file is the owner's alone, and goes with the run.
/// </summary>
internal sealed record LiveAddress(int Port, string Token)
{
    public static StoredFormat Format { get; } = new("live.json", 1);

    /// <summary>Always this machine, whatever a file may say.</summary>
    public Uri Root => new($"http://127.0.0.1:{Port}/");

    public string PageUrl => $"{Root}?token={Token}";

    public static LiveAddress Read(string runFolder)
    {
        var path = Path.Combine(runFolder, Format.FileName);
        if (!File.Exists(path))
            throw new InputException(runFolder, 0, "no run is going on here; start one with 'swarm run --serve'");
        return Format.Read(path, document =>
            ((int?)document["port"], (string?)document["token"]) is ( > 0 and <= 65535 and var port, { } token)
            && token.All(c => char.IsBetween(c, '!', '~'))
                ? new LiveAddress(port, token)
                : throw new FormatException("it needs a port and a token"));
    }

    public void Write(string path) => AtomicFile.Write(path, ownerOnly: true, write: stream =>
    {
        using var writer = OutputFolder.TextOn(stream);
        Json.Print(
            new JsonObject { ["format"] = Format.Number, ["port"] = Port, ["token"] = Token, ["url"] = PageUrl },
            writer);
    });
}
