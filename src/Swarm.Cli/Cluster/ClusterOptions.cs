using System.CommandLine;
using Swarm.Cluster;
using Swarm.Dynamics;

namespace Swarm.Cli;

/// <summary>--nodes and --cluster, for the commands that can hand their work to other processes.</summary>
internal sealed class ClusterOptions
{
    private const int MaxNodes = 64;

    /// <summary>Local workers are known to be coming, so only a busy machine can make them late.</summary>
    private static readonly TimeSpan LocalJoinTimeout = TimeSpan.FromMinutes(2);

    private readonly NetworkOptions _network;

    private readonly Option<int?> _nodes = new("--nodes")
    {
        Description = "Start N worker processes on this machine, and form a cluster with them",
        HelpName = "N",
    };

    public ClusterOptions(Command command)
    {
        command.Add(_nodes);
        _network = new NetworkOptions(command, "Use the workers of a running cluster, through this node");
        _network.Add("node-port", "PORT", "The port on which workers reach this process. By default, any free one");
    }

    /// <summary>Checks the options, and starts nothing yet. Null where the work stays in this process.</summary>
    public ClusterChoice? Read(ParseResult arguments)
    {
        var given = _network.Given(arguments).Select(option => option.Name).ToList();
        if (arguments.GetValue(_nodes) is not { } nodes)
        {
            if (given.Contains("cluster"))
                return new ClusterChoice(_network.Read(arguments, new NodeSettings()), 0);
            return given is [] ? null : throw new InputException($"--{given[0]}", 0, "it needs --cluster or --nodes");
        }

        if (nodes is < 1 or > MaxNodes)
            throw new InputException("--nodes", 0, $"must be from 1 to {MaxNodes}, not {nodes}");
        if (given.Find(name => name is "cluster" or "host" or "bind" or "insecure") is { } remote)
            throw new InputException($"--{remote}", 0, "this does not go with --nodes, whose cluster is on loopback");
        return new ClusterChoice(_network.Read(arguments, new NodeSettings { JoinTimeout = LocalJoinTimeout }), nodes);
    }
}

/// <param name="Nodes">The workers to start here; zero to use a running cluster.</param>
internal sealed record ClusterChoice(NodeSettings Settings, int Nodes)
{
    /// <param name="slots">The runs that local workers fly at once, in all. By default, one for each core.</param>
    public Task<ClusterSession> OpenAsync(Terminal terminal, CancellationToken cancellation, int? slots = null)
    {
        if (Nodes == 0)
            return ClusterSession.JoinAsync(Settings, terminal.Note, cancellation);
        var slotsEach = ((slots ?? Environment.ProcessorCount) + Nodes - 1) / Nodes;
        return ClusterSession.StartAsync(Settings, OwnCommand(), Nodes, slotsEach, terminal.Note, cancellation);
    }

    private static string[] OwnCommand() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(ClusterChoice).Assembly.Location]
        : [Environment.ProcessPath!];
}
