using System.Net;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>Reads node settings from a HOCON file and from command-line options, which bear the same names.</summary>
internal static class NodeSettingsReader
{
    public const int MaxSlots = 1024;

    private static readonly Interval Waits = new(1, 86_400, "between 1 s and 1 day");

    /// <param name="options">Names without their dashes, and values as given. They override the file.</param>
    public static NodeSettings Read(
        NodeSettings defaults, string? file, IEnumerable<(string Name, string Value)> options)
    {
        HoconSource[] sources =
        [
            file is null
                ? new HoconSource("", "")
                : new HoconSource(file, TextFile.Read(file, Limits.ScenarioBytes), Path.GetDirectoryName(file) ?? ""),
            .. options.Select(option => Argument(option.Name, option.Value)),
        ];
        var surroundings = new LocalSurroundings();
        var document = new HoconDocument(sources, surroundings);
        var reading = new Reading();
        foreach (var problem in document.Problems)
            reading.Findings.Refuse(problem);

        var root = reading.Open(document.Root);
        var settings = defaults with
        {
            Host = Host(root["host"]) ?? defaults.Host,
            Bind = Bind(root["bind"]) ?? defaults.Bind,
            Port = (int?)root["port"].Integer(0, IPEndPoint.MaxPort) ?? defaults.Port,
            Seeds = [.. root["cluster"].Items().SelectMany(Seeds)],
            Slots = (int?)root["slots"].Integer(1, MaxSlots) ?? defaults.Slots,
            Insecure = root["insecure"].Switch() ?? defaults.Insecure,
            JoinTimeout = Wait(root["join-timeout"]) ?? defaults.JoinTimeout,
            SuspectAfter = Wait(root["suspect-after"]) ?? defaults.SuspectAfter,
        };
        var tls = root["tls"].Text() is { } folder ? surroundings.Locate(folder, root["tls"].Origin.Source) : null;
        reading.Finish();

        settings = settings with { Tls = tls is null ? null : MutualTls.Load(tls) };
        settings.CheckExposure();
        return settings;
    }

    /// <summary>A submitter's port is --node-port, since its --port is the live page's.</summary>
    private static HoconSource Argument(string name, string value) =>
        new($"--{name}", $"{(name == "node-port" ? "port" : name)} = {HoconWriter.Quoted(value)}", Folder: "")
        {
            IsArgument = true,
        };

    private static string? Host(Entry entry)
    {
        var host = entry.Word()?.Trim('[', ']');
        if (host is not null && Uri.CheckHostName(host) == UriHostNameType.Unknown)
            entry.Refuse($"{Quote.Of(host)} is no host name or IP address");
        else if (IPAddress.TryParse(host, out var any) && (any.Equals(IPAddress.Any) || any.Equals(IPAddress.IPv6Any)))
            entry.Refuse("other nodes cannot reach this one there; give it as bind, beside a host that they can reach");
        return host;
    }

    private static IPAddress? Bind(Entry entry)
    {
        IPAddress? address = null;
        if (entry.Word() is { } text && !IPAddress.TryParse(text, out address))
            entry.Refuse($"{Quote.Of(text)} is no IP address");
        return address;
    }

    private static IEnumerable<HostPort> Seeds(Entry entry)
    {
        foreach (var text in entry.Word()?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            if (HostPort.TryParse(text) is { } seed)
                yield return seed;
            else
                entry.Refuse($"expected HOST:PORT such as 127.0.0.1:{NodeSettings.DefaultPort}, not {Quote.Of(text)}");
        }
    }

    private static TimeSpan? Wait(Entry entry) =>
        entry.Quantity(Dimension.Duration, Waits) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
}
