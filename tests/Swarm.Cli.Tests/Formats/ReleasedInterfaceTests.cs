using System.CommandLine;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

/// <summary>Programs written against release 0.1.0 keep working. Never take anything out of these lists.</summary>
public sealed class ReleasedInterfaceTests : CommandTest
{
    private const string Least = """
        epoch = "2024-01-01T00:00:00 UTC"
        reference { semi-major-axis = 7000 km, eccentricity = 0.001, inclination = 98 deg }
        transfer.duration = 2 orbits
        safety.separation = 5 m
        spacecraft {
          a { initial = [0, 100, 0, 0, 0, 0] }
          b { initial = [0, -100, 0, 200, 0, 200], target = [0, 0, 50, 0, 50, 0] }
        }
        """;

    private static readonly Dictionary<string, string> WhatCommandsNeed = new()
    {
        ["run"] = "SCENARIO",
        ["plan"] = "SCENARIO",
        ["check"] = "SCENARIO BURNS",
        ["inject"] = "RUN_DIR --kind crash",
        ["replay"] = "RUN_DIR",
        ["design"] = "high-density --count 2 --separation 10m",
        ["examples"] = "NAME",
        ["campaign"] = "SCENARIO --runs 1",
        ["node"] = "",
    };

    [Fact]
    public void Every_command_takes_its_arguments_and_needs_no_more() => Assert.All(WhatCommandsNeed, command =>
        Assert.Empty(CommandLine.Root().Parse($"{command.Key} {command.Value}").Errors));

    [Fact]
    public void Every_option_is_there_and_takes_a_value_if_it_did() =>
        Assert.All(File.ReadLines(Listed("options.txt")).Select(line => line.Split(' ', 3)), words =>
        {
            var command = Assert.Single(CommandLine.Root().Subcommands, each => each.Name == words[0]);
            var option = Assert.Single(command.Options, each => each.Aliases.Append(each.Name).Contains(words[1]));
            Assert.Equal(words.Length == 2, option is Option<bool>);
        });

    [Fact]
    public void Every_scenario_key_choice_and_unit_is_read()
    {
        Folder.Write("least.conf", Least);

        Assert.All(File.ReadLines(Listed("settings.txt")), setting =>
            Scenario.Load(Folder.Write("given.conf", $"include \"least.conf\"\n{setting}")));
    }

    [Theory]
    [InlineData("reference.file")]
    [InlineData("spacecraft.b.initial.file")]
    [InlineData("truth.gravity-file")]
    [InlineData("truth.space-weather-file")]
    [InlineData("truth.earth-orientation-file")]
    public void Every_key_for_a_file_looks_for_it(string key) => Assert.Contains(
        "no such file", Assert.Throws<InputException>(() => Scenario.Parse(Least, [$"{key}=absent.txt"])).Message);

    [Fact]
    public async Task Every_built_in_scenario_is_listed()
    {
        string[] released =
        [
            "eccentric-paper", "eccentric-swarm", "lattice-100", "lattice-12", "swarm-100", "swarm-6",
            "visors-2-orbit", "visors-5-orbit",
        ];

        var listed = JsonNode.Parse((await SwarmAsync("examples", "--json")).Expect(0).Output)!;

        Assert.Empty(released.Except(listed.AsArray().Select(example => (string?)example!["name"])));
        AssertHas(listed, "[].summary String", "[].text String");
    }

    [Theory]
    [InlineData("high-density")]
    [InlineData("rn-separated")]
    public async Task Every_layout_is_designed(string layout)
    {
        var design = (await SwarmAsync("design", layout, "--count", "2", "--separation", "10m", "--json")).Expect(0);

        AssertHas(JsonNode.Parse(design.Output), [.. FileShape.Of(Listed($"{layout}.json"))]);
    }

    [Fact]
    public async Task Every_route_answers_with_its_fields()
    {
        await using var run = await ServeAsync(Pair + "spacecraft.osc.target = null", "--paused");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.BaseAddress = run.Address.Root;

        Assert.Contains("<html", await client.GetStringAsync($"?token={run.Address.Token}", Cancellation));
        client.DefaultRequestHeaders.Authorization = new("Bearer", run.Address.Token);
        AssertHas(
            await PostAsync("inject", """{ "kind": "crash", "spacecraft": "osc", "for": "1 min" }"""),
            ".time_s Number", ".kind String", ".spacecraft[] String", ".duration_s Number");
        foreach (var action in new[] { "\"speed\", \"speed\": 60", "\"resume\"", "\"pause\"" })
            AssertHas(await PostAsync("control", $$"""{ "action": {{action}} }"""), ".paused Boolean", ".speed Number");
        await PostAsync("control", """{ "action": "speed", "speed": null }""");
        await PostAsync("control", """{ "action": "step", "seconds": 130 }""");

        JsonNode state;
        do
        {
            await Task.Delay(100, Cancellation);
            state = JsonNode.Parse(await client.GetStringAsync("state?frames=0&events=0", Cancellation))!;
        }
        while ((double)state["time"]! < 130);
        AssertHas(
            state, ".paused Boolean", ".verdict", ".planner", ".replans Number", ".sent Number", ".lost Number",
            ".seen.frames Number", ".seen.events Number", ".events[]", ".frames[].time Number", ".frames[].margin",
            ".frames[].nearest.distance Number", ".frames[].nearest.pair[] Number", ".frames[].rtn[][] Number",
            ".health[].faults", ".health[].sent Number", ".health[].lost Number");

        async Task<JsonNode?> PostAsync(string route, string body)
        {
            using var content = new StringContent(body);
            using var response = await client.PostAsync(route, content, Cancellation);
            return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Cancellation));
        }
    }

    // The build fails when a shipped member goes, unless it is marked in this way.
    [Fact]
    public void No_public_member_is_marked_as_removed()
    {
        var lists = Directory.GetFiles(
            Path.Combine(Repository.Root, "src"), "PublicAPI.*.txt", SearchOption.AllDirectories);

        Assert.NotEmpty(lists);
        Assert.All(lists, list => Assert.DoesNotContain("*REMOVED*", File.ReadAllText(list)));
    }

    private static string Listed(string file) =>
        Path.Combine(Repository.Root, "tests", "Swarm.Cli.Tests", "Formats", "0.1.0-interface", file);

    private static void AssertHas(JsonNode? document, params string[] fields) =>
        Assert.Empty(fields.Except(FileShape.Of(document)));
}
