using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

/// <summary>A test that runs swarm's commands inside this process, with a folder of its own.</summary>
public abstract class CommandTest : IDisposable
{
    /// <summary>Forces that cost little.</summary>
    protected const string Cheap = """

        truth { gravity-degree = 2, gravity-order = 0, drag = off, solar-pressure = off, third-body = off }
        planner.dynamics = j2

        """;

    protected const string Pair = "include \"visors-2-orbit\"" + Cheap;

    protected const string Trio = """
        include "swarm-6"
        spacecraft { s3 = null, s4 = null, s5 = null, s6 = null }
        transfer { duration = 2 orbits, burn-spacing = 45 deg }
        """ + Cheap;

    protected const string Script = "<script>alert(1)</script><img src=x onerror=alert(2)>";

    /// <summary>Names that would run in a page or a spreadsheet, or climb out of a folder.</summary>
    protected const string Hostile = $$"""
        include "swarm-6"
        name = "../</title>{{Script}}"
        transfer { duration = 2 orbits, burn-spacing = 45 deg }
        spacecraft {
          s1 = null, s2 = null, s3 = null, s4 = null, s5 = null, s6 = null
          "{{Script}}" { initial = [0, 0, 150, 0, 150, 0], target = [0, 0, 200, 0, 200, 0] }
          "=1+1" { initial = [0, 0, -75, 130, -75, 130], target = [0, 0, -100, 170, -100, 170] }
          "../x" { initial = [0, 0, -75, -130, -75, -130], target = [0, 0, -100, -170, -100, -170] }
        }
        """ + Cheap;

    private protected TemporaryFolder Folder { get; } = new();

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Task<Printed> SwarmAsync(params string[] arguments) => UntilAsync(arguments, Cancellation);

    private static async Task<Printed> UntilAsync(string[] arguments, CancellationToken cancellation)
    {
        var (output, errors) = (new StringWriter(), new StringWriter());
        var exit = await Task.Run(() => CommandLine.RunAsync(arguments, new Terminal(output, errors), cancellation));
        return new((int)exit, output.ToString(), errors.ToString());
    }

    /// <summary>Gives a command this scenario, and a subfolder named after the command for its results.</summary>
    private protected Task<Printed> OnAsync(string command, string scenario, params string[] more) =>
        SwarmAsync([command, Folder.Write("given.conf", scenario), .. more, "--out", Folder[command]]);

    protected JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(Folder[file]))!;

    protected static double[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(value => (double)value!)];

    /// <summary>Starts a served run in the subfolder "live", and waits until it listens.</summary>
    private protected async Task<ServedRun> ServeAsync(string scenario, params string[] more)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        var ended = UntilAsync(
            ["run", Folder.Write("served.conf", scenario), "--serve", "--out", Folder["live"], .. more], stop.Token);
        while (!File.Exists(Folder["live/live.json"]))
        {
            if (await Task.WhenAny(ended, Task.Delay(20, Cancellation)) == ended)
                Assert.Fail($"The run ended before it listened: {await ended}");
        }

        return new(LiveAddress.Read(Folder["live"]), ended, stop);
    }

    private protected sealed record Printed(int Exit, string Output, string Errors)
    {
        public Printed Expect(int exit)
        {
            Assert.True(Exit == exit, $"Exit {Exit}, not {exit}:\n{Output}{Errors}");
            return this;
        }
    }

    private protected sealed record ServedRun(LiveAddress Address, Task<Printed> Ended, CancellationTokenSource Stop)
        : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Stop.CancelAsync();
            await Ended;
            Stop.Dispose();
        }
    }
}
