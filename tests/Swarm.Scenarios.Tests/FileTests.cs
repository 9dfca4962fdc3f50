using System.Text;
using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public sealed class FileTests : IDisposable
{
    private const string Gravity = """
        begin_of_head
        product_type gravity_field
        modelname oblate
        earth_gravity_constant 0.3986004415D+15
        radius 0.63781363D+07
        max_degree 2
        norm fully_normalized
        errors no
        end_of_head
        gfc 0 0 1.0 0.0
        gfc 2 0 -0.484D-03 0.0
        gfc 2 1 0.0 0.0
        gfc 2 2 0.0 0.0

        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_scenario_of_the_first_format_still_opens()
    {
        var scenario = Scenario.Load(Sample.EverySection);

        Assert.Equal(("Every section", 7L), (scenario.Name, scenario.Seed));
        Assert.Equal([12, 4, 12], scenario.Spacecraft.Select(spacecraft => spacecraft.Bus.Mass));
        Assert.Equal(scenario.Settings(), Scenario.Load(scenario.Bundle.WriteTo(_folder.Path)).Settings());
    }

    [Fact]
    public void Json_in_Utf16_is_a_scenario()
    {
        File.WriteAllText(_folder["pair.json"], """
            {
              "epoch": "2024-001T00:00:00 GPS",
              "reference": { "semi-major-axis": "7000km", "eccentricity": 1e-3, "inclination": "98°" },
              "transfer": { "duration": "2 orbits" }, "safety": { "separation": "5 m" },
              "spacecraft": {
                "a": { "initial": [0, 100, 0, 0, 0, 0], "target": null },
                "b": { "initial": [0, -100, 0, 200, 0, 200], "target": [0, 0, 50, 0, 50, 0] }
              }
            }
            """.Replace("\n", "\r\n"), Encoding.Unicode);

        Assert.Equal(Sample.With().Settings(), Scenario.Load(_folder["pair.json"]).Settings());
    }

    [Fact]
    public void Paths_count_from_the_file_that_holds_them_and_none_is_left_in_the_bundle()
    {
        _folder.Write("common/data/my field.gfc", Gravity);
        _folder.Write("common/truth.conf", "truth.gravity-file = \"data/my field.gfc\"");
        var scenario = Scenario.Load(_folder.Write("cases/a.conf", Sample.Text + "include \"../common/truth\""));
        Directory.Delete(_folder["common"], recursive: true);

        var saved = Scenario.Load(scenario.Bundle.WriteTo(_folder["saved"]));

        Assert.Equal(2, scenario.Forces.Degree);
        Assert.Contains("truth { gravity-file = my_field.gfc }", scenario.Bundle.Text);
        Assert.Equal((scenario.Settings(), scenario.Bundle.Text), (saved.Settings(), saved.Bundle.Text));
        Assert.Equal(scenario.Settings(), Scenario.From(scenario.Bundle).Settings());
    }

    [Fact]
    public void A_degree_beyond_the_gravity_file_is_refused() => Assert.Equal(
        "s.conf:7: truth.gravity-degree: the gravity file ends at degree 2",
        Sample.Problems($"truth {{ gravity-degree = 3, gravity-file = {Written("g", Gravity)} }}").Single().ToString());

    [Fact]
    public void An_epoch_outside_the_space_weather_file_is_refused()
    {
        var path = Repository.Reference("space-weather/sw-2020-2024.txt");
        var file = $"truth.space-weather-file = {HoconWriter.Quoted(path)}";

        Assert.Single(Sample.With(file).Bundle.DataFiles);
        Assert.Equal("truth.space-weather-file", Sample.Problems(file + ", epoch = 2030-01-01 UTC").Single().Key);
    }

    [Fact]
    public void A_file_may_bear_the_name_of_the_example_that_it_includes() => Assert.Equal(
        7, Scenario.Load(_folder.Write("swarm-6.conf", "include \"swarm-6.conf\"")).Spacecraft.Count);

    [Fact]
    public void Files_that_include_each_other_are_refused()
    {
        _folder.Write("sub/b.conf", "include \"../a.conf\"");
        var path = _folder.Write("a.conf", Sample.Text + "include \"sub/b.conf\"");

        Assert.Contains("circular", Assert.Throws<InputException>(() => Scenario.Load(path)).Problems.Single().Cause);
    }

    [Fact]
    public void A_bundle_reaches_neither_the_disk_nor_the_environment()
    {
        var bundle = Sample.With().Bundle;
        Environment.SetEnvironmentVariable("SWARM_TEST_SEED", "9");
        string[] reaches =
        [
            $"include {Written("more.conf", "seed = 9")}",
            $"truth.gravity-file = {Written("g.gfc", Gravity)}",
            "seed = ${SWARM_TEST_SEED}",
        ];

        Assert.All(reaches, reach =>
        {
            Assert.NotEqual(Sample.With().Settings(), Sample.With(reach).Settings());
            Assert.Throws<InputException>(() => Scenario.From(bundle, [reach]));
            Assert.Throws<InputException>(() => Scenario.From(bundle with { Text = bundle.Text + reach }));
        });
    }

    [Fact]
    public void A_bundle_writes_nothing_outside_its_folder()
    {
        new ScenarioBundle("", new Dictionary<string, string> { ["../x"] = "", [".."] = "" }).WriteTo(_folder["in"]);

        Assert.Equal(["in/__", "in/scenario.conf", "in/x"], _folder.Files());
    }

    [Fact]
    public void Another_seed_is_the_same_as_overriding_it()
    {
        var (quick, read) = (Scenario.Load("swarm-6").WithSeed(42), Scenario.Load("swarm-6", ["seed=42"]));

        Assert.Equal((read.Settings(), read.Bundle.Text), (quick.Settings(), quick.Bundle.Text));
    }

    private string Written(string name, string text) => HoconWriter.Quoted(_folder.Write(name, text));
}
