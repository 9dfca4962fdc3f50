using System.CommandLine;
using System.Text.Json.Nodes;
using Swarm.Runtime;
using BuiltIn = Swarm.Scenarios.Examples;

namespace Swarm.Cli;

internal sealed class ExamplesCommand : SwarmCommand
{
    private readonly Argument<string?> _name = new("NAME")
    {
        Description = "The scenario to print",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print names, summaries and texts as JSON" };

    public ExamplesCommand()
        : base("examples", "List the built-in scenarios, or print one")
    {
        Add(_name);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples => ["swarm examples", "swarm examples swarm-6 > mine.conf"];

    public override Task<ExitCode> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var chosen = arguments.GetValue(_name);
        if (arguments.GetValue(_json))
        {
            Json.Print(chosen is null ? Json.Array(BuiltIn.Names, Describe) : Describe(chosen), terminal.Output);
        }
        else if (chosen is not null)
        {
            terminal.Output.Write(BuiltIn.Text(chosen));
        }
        else
        {
            var width = BuiltIn.Names.Max(name => name.Length);
            foreach (var name in BuiltIn.Names)
                terminal.Output.WriteLine($"{name.PadRight(width)}  {BuiltIn.Summary(name)}");
        }

        return Task.FromResult(ExitCode.Done);
    }

    private static JsonObject Describe(string name) =>
        new() { ["name"] = name, ["summary"] = BuiltIn.Summary(name), ["text"] = BuiltIn.Text(name) };
}
