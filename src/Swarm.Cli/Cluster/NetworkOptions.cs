using System.CommandLine;
using Swarm.Cluster;

namespace Swarm.Cli;

/// <summary>The options with which any process, worker or submitter, takes its place in a cluster.</summary>
internal sealed class NetworkOptions
{
    private readonly Command _command;
    private readonly List<Option<string>> _settings = [];
    private readonly Option<string[]> _cluster;

    private readonly Option<bool> _insecure = new("--insecure")
    {
        Description = "Allow addresses beyond loopback without TLS",
    };

    public NetworkOptions(Command command, string clusterDescription)
    {
        _command = command;
        command.Add(_cluster = new("--cluster") { Description = clusterDescription, HelpName = "HOST:PORT" });
        Add("host", "HOST", "Where other nodes find this one. By default, the address that faces the cluster");
        Add("bind", "IP", "The interface to listen on, if it is not the host's");
        Add("tls", "DIR", "A folder with tls.crt, tls.key and ca.crt, for mutual TLS");
        command.Add(_insecure);
        Add("join-timeout", "TIME", "How long to wait for the cluster, such as 20s");
        Add("suspect-after", "TIME", "The silence after which a node's work is taken back, such as 5s");
    }

    /// <summary>Adds an option that sets the node setting of the same name.</summary>
    public void Add(string name, string value, string description)
    {
        _settings.Add(new Option<string>($"--{name}") { Description = description, HelpName = value });
        _command.Add(_settings[^1]);
    }

    /// <summary>The options that were given, without their dashes.</summary>
    public IEnumerable<(string Name, string Value)> Given(ParseResult arguments)
    {
        if (arguments.GetValue(_cluster) is [_, ..] seeds)
            yield return ("cluster", string.Join(',', seeds));
        if (arguments.GetValue(_insecure))
            yield return ("insecure", "on");
        foreach (var option in _settings)
        {
            if (arguments.GetValue(option) is { } value)
                yield return (option.Name.TrimStart('-'), value);
        }
    }

    public NodeSettings Read(ParseResult arguments, NodeSettings defaults, string? file = null) =>
        NodeSettingsReader.Read(defaults, file, Given(arguments));
}
