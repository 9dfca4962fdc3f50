using System.CommandLine;
using System.Text.Json.Nodes;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>--out, --force and --json, for every command that writes a folder of results.</summary>
internal sealed class OutputOptions
{
    private readonly string _command;

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the results. By default, a new one under out/",
        HelpName = "DIR",
    };

    private readonly Option<bool> _force = new("--force") { Description = "Replace earlier results in that folder" };

    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON, not in words" };

    public OutputOptions(Command command)
    {
        _command = command.Name;
        command.Add(_out);
        command.Add(_force);
        command.Add(_json);
    }

    /// <summary>The folder that the user named, if any.</summary>
    public string? Path(ParseResult arguments) => arguments.GetValue(_out);

    public bool IsForced(ParseResult arguments) => arguments.GetValue(_force);

    /// <summary>
    /// Takes the folder. Call it after the input is checked and before the work, so that both fail early.
    /// </summary>
    /// <param name="subject">The scenario's name, which goes into the default folder's.</param>
    /// <param name="results">The files that the command may write, as relative paths with wildcards.</param>
    public OutputFolder Open(ParseResult arguments, string subject, params IEnumerable<string> results) =>
        Path(arguments) is { } path
            ? OutputFolder.Open(path, results, arguments.GetValue(_force))
            : OutputFolder.OpenNew($"{subject}-{_command}");

    /// <summary>Puts the results in their place, prints the verdict or the document, and gives the exit code.</summary>
    public ExitCode Conclude(
        ParseResult arguments, Terminal terminal, OutputFolder folder, Verdict verdict, JsonNode document)
    {
        folder.Complete();
        return terminal.Conclude(verdict.With("Files", folder.Path), arguments.GetValue(_json) ? document : null);
    }
}
