using System.CommandLine;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>The options that pace a run and open it to a browser and to swarm inject.</summary>
internal sealed class LiveOptions
{
    /// <summary>About how long a served transfer takes to watch, in real seconds.</summary>
    private const double WatchingTime = 60;

    private readonly Option<bool> _serve = new("--serve")
    {
        Description = "Show the run on a live page, on this machine only, and take injected faults",
    };

    private readonly Option<double?> _speed = new("--speed")
    {
        Description = "Pace the run at X times real time. With --serve, by default so that it takes a minute",
        HelpName = "X",
    };

    private readonly Option<bool> _paused = new("--paused") { Description = "With --serve, wait at time 0" };

    private readonly Option<int?> _port = new("--port")
    {
        Description = "With --serve, the port. By default, any that is free",
        HelpName = "N",
    };

    public LiveOptions(Command command) => Array.ForEach<Option>([_serve, _speed, _paused, _port], command.Add);

    /// <summary>Checks the options, and gives the control that they describe.</summary>
    public RunControl Control(ParseResult arguments, Scenario scenario)
    {
        var (serves, speed, port) = (arguments.GetValue(_serve), arguments.GetValue(_speed), arguments.GetValue(_port));
        if (speed is not (null or > 0))
            throw new InputException(_speed.Name, 0, "it must be above zero");
        if (port is < 0 or > ushort.MaxValue)
            throw new InputException(_port.Name, 0, $"it must be between 0 and {ushort.MaxValue}");
        if (!serves && (port is not null || arguments.GetValue(_paused)))
            throw new InputException(port is null ? _paused.Name : _port.Name, 0, "it needs --serve");

        var watchable = Math.Ceiling(scenario.Transfer.Duration / WatchingTime / 10) * 10;
        var control = new RunControl { Speed = speed ?? (serves ? watchable : double.PositiveInfinity) };
        if (arguments.GetValue(_paused))
            control.Pause();
        return control;
    }

    /// <summary>Starts the server, if it was asked for, and tells where it is.</summary>
    public async Task<LiveServer?> ServeAsync(
        ParseResult arguments, Scenario scenario, RunControl control, OutputFolder folder, Terminal terminal)
    {
        if (!arguments.GetValue(_serve))
            return null;
        var server = await LiveServer.StartAsync(new(scenario, control), arguments.GetValue(_port) ?? 0, folder.Path);
        terminal.Note($"Watch it at {server.Address.PageUrl}");
        var isPlain = folder.Path.All(c => char.IsLetterOrDigit(c) || c is '/' or '.' or '-' or '_');
        var pasteable = isPlain ? folder.Path : "RUN_DIR";
        terminal.Note($"Break it with: swarm inject {pasteable} --kind thruster-loss --spacecraft NAME");
        return server;
    }
}
