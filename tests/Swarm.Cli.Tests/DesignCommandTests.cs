using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

public class DesignCommandTests
{
    [Fact]
    public async Task Two_fragments_make_the_start_and_the_goal_of_a_scenario()
    {
        const string Common = "--count 7 --separation 0.1km --eccentricity 0.7 --prefix a.\"b";
        var (_, initial, _) = await Design($"high-density {Common} --phase 120deg");
        var (_, target, _) = await Design($"rn-separated {Common} --as target");

        var scenario = Scenario.Parse($$"""
            epoch = "2024-01-01T00:00:00 UTC"
            reference { semi-major-axis = 25000 km, eccentricity = 0.7, inclination = 7 deg }
            transfer.duration = 2 orbits
            safety.separation = 100 m
            {{initial}}
            {{target}}
            """);

        Assert.Equal(Enumerable.Range(1, 7).Select(k => $"a.\"b{k}"), scenario.Spacecraft.Select(s => s.Name));
        foreach (var (a, b) in from a in scenario.Spacecraft from b in scenario.Spacecraft where a != b select (a, b))
        {
            Assert.True(SeparationBound.RadialTangential(Start(a) - Start(b), 0.7).Value > 199.999);
            Assert.True(SeparationBound.RadialNormal(Goal(a) - Goal(b), 0.7).Value > 199.999);
        }

        IntegrationConstants Goal(SpacecraftSpec one) => one.WrittenTarget!.Value;
        IntegrationConstants Start(SpacecraftSpec one) =>
            RectilinearConstants.Of(scenario.Frame, scenario.Frame.ToInertial(one.Initial));
    }

    [Fact]
    public async Task The_json_gives_the_tolerance_of_the_circular_case()
    {
        // On a circular orbit the 2:1 ellipse of a 300 m spacing ends 600 m out: 500 m to spare, shared by two.
        var (code, output, _) = await Design("high-density --count 2 --separation 100 --spacing 300 --json");

        Assert.Equal(ExitCode.Done, code);
        Assert.Equal(250, (double)JsonNode.Parse(output)!["along_track_tolerance_m"]!, 1e-9);
    }

    [Theory]
    [InlineData("high-density --count 0 --separation 10m", "--count")]
    [InlineData("high-density --count 3", "--separation")]
    [InlineData("high-density --count 3 --separation 10kg", "--separation")]
    [InlineData("high-density --count 3 --separation 10m --eccentricity 1", "--eccentricity")]
    [InlineData("high-density --count 3 --separation 10m --spacing 9m", "--spacing")]
    [InlineData("high-density --count 3 --separation 10m --phase 30", "--phase")]
    [InlineData("high-density --count 3 --separation 10m --normal-spacing 30m", "--normal-spacing")]
    [InlineData("rn-separated --count 3 --separation 10m --eccentricity 0.5 --normal-spacing 14m", "--normal-spacing")]
    [InlineData("rn-separated --count 3 --separation 10m --normal-phase 80deg", "--normal-phase")]
    [InlineData("ring --count 3 --separation 10m", "high-density")]
    public async Task A_design_that_is_unsafe_or_makes_no_sense_is_refused_by_name(string arguments, string named)
    {
        var (code, output, errors) = await Design(arguments);

        Assert.Equal((ExitCode.BadInput, ""), (code, output));
        Assert.Contains(named, errors, StringComparison.Ordinal);
    }

    private static async Task<(ExitCode, string Output, string Errors)> Design(string arguments)
    {
        using StringWriter output = new(), errors = new();
        var code = await CommandLine.RunAsync(
            ["design", .. arguments.Split(' ')], new(output, errors), TestContext.Current.CancellationToken);
        return (code, output.ToString(), errors.ToString());
    }
}
