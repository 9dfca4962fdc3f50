using System.CommandLine;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>--oem, for every command that has trajectories.</summary>
internal sealed class EphemerisOption
{
    private readonly Option<bool> _oem = new("--oem") { Description = "Also write each trajectory as a CCSDS OEM" };

    public EphemerisOption(Command command) => command.Add(_oem);

    /// <summary>
    /// The files that it will write, and the earlier ones in this folder that new results make stale.
    /// </summary>
    public IEnumerable<string> Files(ParseResult arguments, Scenario scenario, string? folder = null) =>
    [
        .. arguments.GetValue(_oem) ? OrbitFiles.Names(OrbitFiles.Ephemerides, scenario) : [],
        .. OrbitFiles.Earlier(OrbitFiles.Ephemerides, folder),
    ];

    public void WriteIfAsked(ParseResult arguments, OutputFolder folder, Scenario scenario, Flight flight)
    {
        if (arguments.GetValue(_oem))
            folder.WriteEphemerides(scenario, flight);
    }
}
