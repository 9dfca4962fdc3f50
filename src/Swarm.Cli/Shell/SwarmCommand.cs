using System.CommandLine;

namespace Swarm.Cli;

/// <summary>One of swarm's commands. Its constructor declares the arguments and options.</summary>
internal abstract class SwarmCommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines that end its help.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Does the work. <see cref="CommandLine"/> turns what it throws into a message and an exit code.
    /// </summary>
    public abstract Task<ExitCode> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation);
}
