using System.CommandLine;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>SCENARIO and --set, for every command that takes a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string> _scenario = new("SCENARIO")
    {
        Description = "A scenario file, or the name of a built-in one (see 'swarm examples')",
    };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Override a scenario key, in HOCON syntax. May be repeated",
        HelpName = "KEY=VALUE",
    };

    public ScenarioOptions(Command command)
    {
        command.Add(_scenario);
        command.Add(_set);
    }

    /// <summary>Loads the scenario and shows its warnings.</summary>
    /// <param name="overrides">Further KEY=VALUE settings, which come after those of --set.</param>
    public Scenario Load(ParseResult arguments, Terminal terminal, params IEnumerable<string> overrides)
    {
        var scenario = Read(arguments, overrides);
        foreach (var warning in scenario.Warnings)
            terminal.Warning(warning);
        return scenario;
    }

    public Scenario Read(ParseResult arguments, IEnumerable<string> overrides) =>
        Scenario.Load(arguments.GetRequiredValue(_scenario), [.. arguments.GetValue(_set) ?? [], .. overrides]);
}
