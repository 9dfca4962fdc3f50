using System.CommandLine;
using System.CommandLine.Help;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>Finds the command that the arguments name, runs it, and turns every failure into an exit code.</summary>
internal static class CommandLine
{
    private static readonly string[] FirstSteps =
        ["swarm examples", "swarm plan eccentric-swarm", "swarm run visors-2-orbit", "swarm run --help"];

    public static async Task<ExitCode> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        // A name may start with @, so that must not mean a file of further arguments.
        var parsed = Root().Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as SwarmCommand;
        if (parsed.Errors.Count > 0)
            return RefuseUsage(parsed, terminal);
        if (parsed.Action is not null || command is null)
            return Inform(parsed, command?.Examples ?? FirstSteps, terminal);

        try
        {
            return await command.RunAsync(parsed, terminal, cancellation);
        }
        catch (Exception error)
        {
            return Explain(error, terminal, cancellation.IsCancellationRequested);
        }
    }

    public static Command Root() => new Command("swarm", "Plans and simulates passively safe spacecraft swarms.")
    {
        new RunCommand(),
        new PlanCommand(),
        new CheckCommand(),
        new InjectCommand(),
        new ReplayCommand(),
        new DesignCommand(),
        new ExamplesCommand(),
        new CampaignCommand(),
        new NodeCommand(),
        new HelpOption(),
        new VersionOption(),
    };

    private static ExitCode Inform(ParseResult parsed, IReadOnlyList<string> examples, Terminal terminal)
    {
        if (parsed.Action is null)
            return RefuseUsage(parsed, terminal);
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output });
        if (parsed.Action is HelpAction)
            terminal.Output.WriteLine($"Examples:\n  {string.Join("\n  ", examples)}");
        return ExitCode.Done;
    }

    private static ExitCode RefuseUsage(ParseResult parsed, Terminal terminal)
    {
        foreach (var error in parsed.Errors)
            terminal.Error(error.Message);
        var command = parsed.CommandResult.Command is SwarmCommand named ? $"swarm {named.Name}" : "swarm";
        terminal.Note($"See '{command} --help'.");
        return ExitCode.BadInput;
    }

    private static ExitCode Explain(Exception error, Terminal terminal, bool interrupted)
    {
        switch (error)
        {
            case AggregateException { InnerException: { } first }:
                return Explain(first, terminal, interrupted);
            case InputException input:
                foreach (var problem in input.Problems)
                    terminal.Error(problem.ToString());
                return ExitCode.BadInput;
            case OperationCanceledException when interrupted:
                terminal.Note("Interrupted. What was finished is kept.");
                break;
            case UnfinishedException or ReentryException:
                terminal.Error(error.Message);
                break;
            case IOException or UnauthorizedAccessException:
                terminal.Error($"could not finish: {error.Message}");
                break;
            default:
                terminal.Error($"a defect in swarm ended the work: {error.Message}");
                terminal.Trace(error);
                break;
        }

        return ExitCode.Unfinished;
    }
}
