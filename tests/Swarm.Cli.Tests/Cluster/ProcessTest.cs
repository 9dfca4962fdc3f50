using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Swarm.Cli.Tests;

/// <summary>A test with real swarm processes on loopback, in a folder of their own. None outlives the test.</summary>
public abstract class ProcessTest : IDisposable
{
    /// <summary>Three spacecraft on a short transfer, with faults, under forces that cost little.</summary>
    protected const string Small = "small.conf";

    private protected static readonly string Swarm = Path.Combine(AppContext.BaseDirectory, "swarm");

    private readonly List<WatchedProcess> _processes = [];

    protected ProcessTest()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "These tests send POSIX signals.");
        Folder.Write(Small, """
            include "swarm-6"
            spacecraft { s3 = null, s4 = null, s5 = null, s6 = null }
            transfer { duration = 1.5 orbits, burn-spacing = 45 deg }
            truth { gravity-degree = 2, drag = off, solar-pressure = off, third-body = off }
            planner.dynamics = j2
            faults = [{ at = 0.3 orbits, spacecraft = s1, kind = crash, for = 2 min }]
            """);
    }

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected WatchedProcess Start(string arguments) => Start(Swarm, arguments.Split(' '));

    private protected WatchedProcess Start(string program, string[] arguments, params (string, string)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder.Path };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        _processes.Add(new WatchedProcess(start));
        return _processes[^1];
    }

    /// <summary>Starts a worker on a free port, and gives it with its address once it has joined.</summary>
    private protected async Task<(WatchedProcess Node, string Address)> StartNodeAsync(string options = "")
    {
        var node = Start($"node --port 0 --slots 1 --join-timeout 2min {options}".TrimEnd());
        return (node, await node.SaysAsync(@"Serving at (\S+)"));
    }

    /// <summary>A loopback port that was free a moment ago.</summary>
    protected static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    protected int Rows(string campaign) => WatchedProcess.Lines(Folder[$"{campaign}/runs.csv"]) - 1;

    protected void AssertSame(string expected, string actual, params string[] files) => Assert.All(files, file =>
        Assert.Equal(File.ReadAllText(Folder[$"{expected}/{file}"]), File.ReadAllText(Folder[$"{actual}/{file}"])));
}
