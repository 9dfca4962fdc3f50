using System.Diagnostics;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

public sealed class OrekitTests() : CaseTest("files")
{
    private static readonly string Peer = Path.Combine(Repository.Root, "tests", "Orekit");

    [Fact]
    public void A_day_under_the_built_in_field_ends_where_Orekit_s_did()
    {
        var day = JsonNode.Parse(File.ReadAllText(Path.Combine(Peer, "egm96-day.json")))!;
        var gravity = ForceSettings.Full with { Drag = false, SolarPressure = false, ThirdBody = false };
        var propagator = new Propagator(new(Epoch.Parse((string)day["epoch"]!), gravity));

        InertialState start = new(Vector(day["position_m"]), Vector(day["velocity_m_s"]));

        var end = propagator.Advance(start, default, 0, (double)day["duration_s"]!);

        Assert.InRange((end.Position - Vector(day["final_position_m"])).Norm, 0, 0.1);
    }

    [Fact]
    public async Task TEME_is_Orekit_s()
    {
        var expected = Vector(await OrekitAsync("teme", "2024-03-01T05:00:00", "5e6", "-4e6", "3e6"));

        var turned = CelestialFrames.Teme(Epoch.Parse("2024-03-01T05:00:00 UTC")).Transposed * new Vec3(5e6, -4e6, 3e6);

        // Without corrections, Orekit's TEME rests on the nutation of 1980, which is off by about 0.1″.
        Assert.InRange((turned - expected).Norm, 0, 5);
    }

    [Theory]
    [InlineData("burn-at-start.csv")]
    [InlineData("close-burns.csv")]
    [InlineData(null)]
    [InlineData(null, "bus.thruster.mode=continuous")]
    [InlineData(null, "reference.semi-major-axis=24400 km", "reference.eccentricity=0.72")]
    [InlineData(null, "reference.semi-major-axis=6700 km", "transfer.duration=18 h", "transfer.burn-spacing=170 deg")]
    public async Task Orekit_interpolates_every_ephemeris_to_a_millimetre(string? table, params string[] settings)
    {
        string[] options = ["--oem", .. settings.SelectMany(setting => new[] { "--set", setting })];
        var command = table is null ? "plan" : "check";
        await CaseAsync(command, "transfer", table is null ? options : [Case(table), .. options]);
        var scenario = Scenario.Load(Case("transfer.conf"), settings);
        var burns = BurnTable.Read(table is null ? Folder["plan/plan.json"] : Case(table), scenario);
        var flight = CertifiedTransfer.Check(scenario, burns).Flight;
        string[] files = [Folder[$"{command}/oem/a.oem"], Folder[$"{command}/oem/b.oem"]];

        var interpolated = (await OrekitAsync(["oem", .. files])).AsArray();

        foreach (var (index, states) in interpolated.Select(file => file!.AsArray()).Index())
        {
            var flown = flight.Retrace(states.Select(state => (double)state!["time_s"]!));
            var misses = flown.Zip(states, (own, peer) => own.States[index].Position - Vector(peer!["position_m"]));
            // Flying again with other steps drifts a little from the file, which its own samples show.
            var pairs = misses.Chunk(2).ToList();
            Assert.InRange(pairs.Max(pair => pair[0].Norm), 0, 0.05);
            Assert.InRange(pairs.Max(pair => (pair[1] - pair[0]).Norm), 0, 1e-3);
            var segments = File.ReadAllText(files[index]).Split("META_STOP")[1..];
            Assert.All(segments, text => Assert.InRange(text.Split("\n2024-").Length - 1, 6, 1005));
        }
    }

    private static Vec3 Vector(JsonNode? list) => Numbers(list) is [var x, var y, var z] ? new(x, y, z) : default;

    private static async Task<JsonNode> OrekitAsync(params string[] arguments)
    {
        var python = Environment.GetEnvironmentVariable("SWARM_OREKIT_PYTHON");
        Assert.SkipWhen(python is null, "SWARM_OREKIT_PYTHON names no Python that has orekit_jpype.");
        var start = new ProcessStartInfo(python, [Path.Combine(Peer, "orekit_peer.py"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // conda-forge's Java lies beside its Python.
        start.Environment.TryAdd("JAVA_HOME", Path.GetFullPath("../../lib/jvm", python));
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync(Cancellation);
        var output = await process.StandardOutput.ReadToEndAsync(Cancellation);
        await process.WaitForExitAsync(Cancellation);
        Assert.True(process.ExitCode == 0, await errors);
        return JsonNode.Parse(output)!;
    }
}
