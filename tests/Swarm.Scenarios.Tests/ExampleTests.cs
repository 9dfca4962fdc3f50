using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Scenarios.Tests;

public class ExampleTests
{
    public static TheoryData<string> Names => [.. Examples.Names];

    [Fact]
    public void Every_file_in_the_scenarios_folder_is_built_in() => Assert.Equal(
        Directory.GetFiles(Path.Combine(Repository.Root, "scenarios")).Select(Path.GetFileNameWithoutExtension).Order(),
        Examples.Names.Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void An_example_loads_without_warning_from_its_name_its_text_and_its_bundle(string name)
    {
        var scenario = Scenario.Load(name);

        Assert.Equal(name, scenario.Name);
        Assert.Empty(scenario.Warnings);
        Assert.EndsWith(".", Examples.Summary(name));
        Assert.Equal(scenario.Settings(), Scenario.Parse(Examples.Text(name)).Settings());
        Assert.Equal(scenario.Settings(), Scenario.From(scenario.Bundle).Settings());
        Assert.Equal(scenario.Bundle.Text, Scenario.From(scenario.Bundle).Bundle.Text);
    }

    [Fact]
    public void The_two_orbit_case_overrides_what_it_includes_and_keeps_the_rest()
    {
        var scenario = Scenario.Load("visors-2-orbit");
        var orbit = KeplerianElements.From(scenario.Reference);

        Assert.Equal(6878137, orbit.SemiMajorAxis, 1e-6);
        Assert.Equal(98 * Math.PI / 180, orbit.Inclination, 1e-14);
        Assert.Equal(270 * Math.PI / 180, orbit.TrueAnomaly, 1e-10);
        Assert.Equal(5676.978, scenario.Period, 1e-3);
        Assert.Equal(2 * scenario.Period, scenario.Transfer.Duration);
        Assert.Equal(
            new SafetySettings { Separation = 3, Horizon = 2 * scenario.Period, Plane = SafetyPlane.RadialNormal },
            scenario.Safety);
        Assert.Equal(("dsc", "dsc"), (scenario.Chief, scenario.Agents.PlannerHost));
        Assert.Equal([0.285, 0.206], scenario.Spacecraft.Select(spacecraft => spacecraft.Bus.Area));
        var frame = scenario.Frame;
        var written = RectilinearConstants.Of(frame, frame.ToInertial(scenario.Spacecraft[1].Initial));
        Assert.Equal([10, -100, 0, 200, 0, 200], written.ToArray().Select(metres => Math.Round(metres, 5) + 0));
        Assert.Null(scenario.Spacecraft[0].Target);
        Assert.Equal(25e-6, scenario.Spacecraft[0].Bus.Navigation.RelativeVelocity);
        Assert.Equal(0.05, scenario.Spacecraft[1].Bus.Thruster.MagnitudeError);
    }

    [Fact]
    public void A_misspelt_example_gets_a_suggestion() => Assert.Contains(
        "did you mean 'swarm-6'?", Assert.Throws<InputException>(() => Scenario.Load("swram-6")).Message);
}
