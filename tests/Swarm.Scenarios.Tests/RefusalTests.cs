using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public class RefusalTests
{
    [Theory]
    [InlineData("bus.mass = 0 kg", "bus.mass", "greater than zero")]
    [InlineData("bus.mass = -1 kg", "bus.mass", "greater than zero")]
    [InlineData("spacecraft.a.bus.mass = NaN", "spacecraft.a.bus.mass", "is not a mass")]
    [InlineData("bus.mass = 12", "bus.mass", "has no unit")]
    [InlineData("bus.mass = \"1,5 kg\"", "bus.mass", "ambiguous")]
    [InlineData("bus.mass { kg = 1 }", "bus.mass", "expected a single value")]
    [InlineData("bus.thruster.magnitude-error = 1", "bus.thruster.magnitude-error", "between 0 and 50 %")]
    [InlineData("safety = 5 m", "safety", "expected keys in braces")]
    [InlineData("safety.horizon = 5 m", "safety.horizon", "makes it a length")]
    [InlineData("safety.plane = nr", "safety.plane", "did you mean 'rn'?")]
    [InlineData("safety.seperation = 5 m", "safety.seperation", "did you mean 'separation'?")]
    [InlineData("reference.semiMajorAxis = 7000 km", "reference.semiMajorAxis", "did you mean 'semi-major-axis'?")]
    [InlineData("horizon = 1 orbit", "horizon", "did you mean 'safety.horizon'?")]
    [InlineData("tracking.colour = red", "tracking.colour", "expected policy, sanity-check, bound or large-burn")]
    [InlineData("epoch = 03/04/2024", "epoch", "ambiguous")]
    [InlineData("epoch = \"2024-01-01T00:00:00\"", "epoch", "time scale is missing")]
    [InlineData("seed = 1.5", "seed", "whole number")]
    [InlineData("format = 2, novelty = 1", "format", "this scenario has format 2")]
    [InlineData("reference.eccentricity = 1", "reference.eccentricity", "below 1")]
    [InlineData("reference.semi-major-axis = 600 km", "reference.semi-major-axis", "inside the Earth")]
    [InlineData("reference { semi-major-axis = 7e6 m, eccentricity = 0.1, true-anomaly = 180 deg }",
        "reference.semi-major-axis", "perigee is inside the Earth, 78.137 km below")]
    [InlineData("reference { position = [7e6, 0, 0], velocity = [0, 7500, 0] }", "reference.velocity", "contradicts")]
    [InlineData("reference = 0, reference { position = [7e6, 0, 0], velocity = [0, 12e3, 0] }",
        "reference.position", "not bound")]
    [InlineData("reference.chief = hbu, spacecraft.hub {}", "reference.chief", "did you mean 'hub'?")]
    [InlineData("spacecraft.c.initial = [0, 100, 0, 0, 0, 0]", "spacecraft.c.initial", "same place as 'a'")]
    [InlineData("spacecraft.c {}", "spacecraft.c.initial", "missing")]
    [InlineData("spacecraft.a.initial = [0, 1, 0]", "spacecraft.a.initial", "expected 6 numbers")]
    [InlineData("spacecraft.a.initial = [0, 1,5, 0, 0, 0, 0]", "spacecraft.a.initial", "decimal comma")]
    [InlineData("spacecraft.a.initial = [0, 1,5, 0, 0, 0]", "spacecraft.a.initial", "decimal comma")]
    [InlineData("spacecraft.a.initial = [0, 1 s, 0, 0, 0, 0]", "spacecraft.a.initial[2]", "a duration")]
    [InlineData("spacecraft.a.initial = [0, 0, 900 km, 0, 0, 0]", "spacecraft.a.initial", "inside the Earth")]
    [InlineData("spacecraft.Ground.initial = [0, 1, 0, 0, 0, 0]", "spacecraft.Ground", "ground station")]
    [InlineData("spacecraft { c.initial = [0, 1, 0, 0, 0, 0], C.bus.mass = 1 kg }", "spacecraft.c", "letter case")]
    [InlineData("spacecraft = null", "spacecraft", "there is no spacecraft")]
    [InlineData("links.loss = 5", "links.loss", "between 0 and 100 %")]
    [InlineData("links.overrides = [{ between = [a, x] }]", "links.overrides[1].between[2]", "no spacecraft 'x'")]
    [InlineData("planner.host = nobody", "planner.host", "no spacecraft 'nobody'")]
    [InlineData("truth.gravity-degree = 60", "truth.gravity-degree", "ends at degree 36")]
    [InlineData("truth { gravity-degree = 2, gravity-order = 3 }", "truth.gravity-order", "at most the degree")]
    [InlineData("truth.gravity-file = absent.gfc", "truth.gravity-file", "absent.gfc: there is no such file")]
    [InlineData("truth.gravity-file = \"data\\new.gfc\"", "truth.gravity-file", "write each \\ of a path")]
    [InlineData("faults = [{ at = 1 s, kind = crash, spacecraft = x }]", "faults[1].spacecraft", "no spacecraft 'x'")]
    [InlineData("faults = [{ at = 1 s, kind = crash }]", "faults[1].spacecraft", "must name its spacecraft")]
    [InlineData("faults = [{ kind = link-outage }]", "faults[1].at", "missing")]
    [InlineData("faults = [{ at = 1 s, rate = 1/h, kind = link-outage }]", "faults[1].rate", "contradicts")]
    [InlineData("faults = [{ at = 1 s, kind = link-outage, efficiency = 1 }]", "faults[1].efficiency", "only a")]
    [InlineData("bus.mass = ${nowhere}", "bus.mass", "names no key")]
    public void One_mistake_gives_one_problem_with_its_file_line_and_key(string change, string key, string cause)
    {
        var problem = Assert.Single(Sample.Problems(change));

        Assert.Equal(("s.conf", Sample.NextLine, key), (problem.File, problem.Line, problem.Key));
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void All_causes_come_at_once_in_the_order_of_the_file()
    {
        var problems = Sample.Problems("""
            faults = [{ at = 1 s, kind = crash, spacecraft = nobody }]
            bus.mass = 0 kg
            colour = red
            safety.margin = ${absent}
            reference.eccentricity = 2
            include "absent.conf"
            """);

        Assert.Equal(Enumerable.Range(Sample.NextLine, 6), problems.Select(problem => problem.Line));
    }

    [Fact]
    public void An_empty_file_lists_what_is_required() => Assert.Equal(
        ["spacecraft", "epoch", "reference", "transfer.duration", "safety.separation"],
        Assert.Throws<InputException>(() => Scenario.Parse("")).Problems.Select(problem => problem.Key));

    [Fact]
    public void A_missing_include_is_not_blamed_on_the_keys_it_would_hold() => Assert.Equal(
        "s.conf:1: include \"swarm6\": there is no such file or example; did you mean 'swarm-6'?",
        Assert.Throws<InputException>(() => Scenario.Parse("include \"swarm6\"", name: "s.conf")).Message);

    [Fact]
    public void The_chief_is_passive_and_at_the_origin() => Assert.Equal(
        ["spacecraft.b.initial", "spacecraft.b.target"],
        Sample.Problems("reference.chief = b").Select(problem => problem.Key));

    [Fact]
    public void A_bad_override_is_named_as_it_was_typed() => Assert.Equal(
        "--set links.los=5%: links.los: unknown key; did you mean 'loss'?",
        Assert.Throws<InputException>(() => Scenario.Load("swarm-6", ["links.los=5%"])).Message);
}
