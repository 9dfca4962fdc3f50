using System.CommandLine;
using Swarm.Cluster;

namespace Swarm.Cli;

internal sealed class NodeCommand : SwarmCommand
{
    private readonly NetworkOptions _network;

    private readonly Option<string> _config = new("--config")
    {
        Description = "A HOCON file whose keys are these options' names. The options override it",
        HelpName = "FILE",
    };

    /// <summary>Marks the workers of --nodes, which end with the process that holds their standard input.</summary>
    private readonly Option<bool> _child = new("--child") { Hidden = true };

    public NodeCommand()
        : base("node", "Join a cluster as a worker, or found one, and serve until stopped")
    {
        _network = new NetworkOptions(this, "A node to join through. May be repeated. Without any, found a cluster");
        _network.Add(
            "port", "PORT", $"The port to listen on. By default {NodeSettings.DefaultPort}, or with --cluster any");
        _network.Add("slots", "N", "How many runs of campaigns to fly at once. By default, one for each core");
        Add(_config);
        Add(_child);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm node",
        "swarm node --cluster 127.0.0.1:25520",
        "swarm node --cluster first.example:25520 --port 25520 --tls certificates/node",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        const int Unset = -1;
        var defaults = new NodeSettings { Port = Unset, Slots = Environment.ProcessorCount };
        var settings = _network.Read(arguments, defaults, arguments.GetValue(_config));
        if (settings.Port == Unset)
            settings = settings with { Port = settings.Seeds.Count == 0 ? NodeSettings.DefaultPort : 0 };
        if (arguments.GetValue(_child))
            new Thread(EndWithParent) { IsBackground = true }.Start();

        try
        {
            await Worker.ServeAsync(settings, Announce, terminal.Note, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Note("left the cluster");
        }

        return ExitCode.Done;

        void Announce(string address) => terminal.Output.WriteLine($"Serving at {address}");
    }

    private static void EndWithParent()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        Environment.Exit((int)ExitCode.Done);
    }
}
