using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public sealed class StateTests : IDisposable
{
    private const string Swarm = "transfer.duration = 1 orbit, safety.separation = 5 m, spacecraft.hub {}\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Relative_orbital_elements_are_differences_of_the_two_orbits_elements()
    {
        var scenario = Sample.With("""
            reference { semi-major-axis = 12000 km, eccentricity = 0.3, argument-of-perigee = 40 deg }
            spacecraft.a.initial { roe = [10, -200, 30, 40, -50, 60] }
            """);

        var chief = KeplerianElements.From(scenario.Reference);
        var deputy = KeplerianElements.From(Start(scenario, 0));
        var node = Math.IEEERemainder(deputy.Raan - chief.Raan, Math.Tau);
        double[] differences =
        [
            deputy.SemiMajorAxis / chief.SemiMajorAxis - 1,
            Change(orbit => orbit.ArgumentOfPerigee + orbit.MeanAnomaly) + node * Math.Cos(chief.Inclination),
            Change(orbit => orbit.Eccentricity * Math.Cos(orbit.ArgumentOfPerigee)),
            Change(orbit => orbit.Eccentricity * Math.Sin(orbit.ArgumentOfPerigee)),
            Change(orbit => orbit.Inclination),
            node * Math.Sin(chief.Inclination),
        ];
        Assert.Equal([10, -200, 30, 40, -50, 60], differences.Select(d => Math.Round(d * chief.SemiMajorAxis, 1)));

        double Change(Func<KeplerianElements, double> of) => Math.IEEERemainder(of(deputy) - of(chief), Math.Tau);
    }

    [Fact]
    public void An_RTN_state_at_rest_ahead_of_a_circular_orbit_is_an_along_track_offset()
    {
        var scenario = Sample.With("""
            reference.eccentricity = 0
            spacecraft.a.initial { rtn-position = [0, 100, 0], rtn-velocity = [0, 0, 0] }
            """);

        Assert.Equal([0, 100, 0, 0, 0, 0], scenario.Spacecraft[0].Initial.ToArray().Select(c => Math.Round(c, 1)));
    }

    [Theory]
    [InlineData("two-body", 0)]
    [InlineData("j2", 2)]
    public void An_RTN_target_holds_where_the_reference_is_at_the_transfers_end(string dynamics, int degree)
    {
        var scenario = Sample.With($$"""
            planner.dynamics = {{dynamics}}, transfer.duration = 10.3 orbits
            spacecraft.b.target { rtn-position = [200, 0, 100], rtn-velocity = [0, -0.4, 0] }
            """);

        var end = RelativeFrame.About(new Propagator(new(scenario.Epoch, new() { Degree = degree }))
            .Advance(scenario.Reference, default, 0, scenario.Transfer.Duration));
        var reached = end.ToRtn(end.ToInertial(scenario.Spacecraft[1].Target!.Value));

        Assert.Equal(0, (reached.Position - new Vec3(200, 0, 100)).Norm, 1e-3);
    }

    [Fact]
    public void Messages_give_the_reference_its_epoch_and_each_spacecraft_its_state()
    {
        _folder.Write("hub/state.opm", Opm(7000));
        _folder.Write("deputy/state.opm", Opm(7000.1));
        var scenario = Scenario.Load(_folder.Write("s.conf", Swarm + """
            reference { file = hub/state.opm, chief = hub }
            spacecraft.hub.initial.file = hub/state.opm
            spacecraft.deputy.initial.file = deputy/state.opm
            """));

        Assert.Equal(Epoch.Parse("2024-03-04T05:06:07.25 TAI"), scenario.Epoch);
        Assert.Equal(new(new(7e6, 0, 0), new(0, 1000, 7500)), scenario.Reference);
        Assert.Equal(0, (Start(scenario, 1).Position - new Vec3(7000100, 0, 0)).Norm, 1e-6);
        Assert.Empty(scenario.Warnings);
        Assert.Equal(2, scenario.Bundle.DataFiles.Count);
        Assert.Equal(scenario.Settings(), Scenario.Load(scenario.Bundle.WriteTo(_folder["saved"])).Settings());
    }

    [Fact]
    public void An_OPM_for_another_epoch_is_propagated_with_a_warning()
    {
        var scenario = Scenario.Parse(Swarm + $$"""
            reference { file = {{HoconWriter.Quoted(_folder.Write("hub.opm", Opm(7000)))}}, chief = hub }
            epoch = 2024-03-04T05:16:07.25 TAI
            truth { gravity-degree = 0, drag = off, solar-pressure = off, third-body = off }
            """);

        var expected = Kepler.Propagate(new(new(7e6, 0, 0), new(0, 1000, 7500)), 600);
        Assert.Equal(0, (scenario.Reference.Position - expected.Position).Norm, 1e-3);
        Assert.Contains("is propagated", Assert.Single(scenario.Warnings));
    }

    [Theory]
    [InlineData("05:00:00", false)]
    [InlineData("05:10:00", true)]
    public void An_epoch_between_distant_states_of_an_OEM_brings_a_warning(string time, bool warns)
    {
        var start = Epoch.Parse("2024-03-04T05:00:00 TAI");
        var orbit = new InertialState(new(7e6, 0, 0), new(0, 1000, 7500));
        var text = new StringWriter();
        var writer = new OemWriter(text, "hub", start);
        writer.Add(0, orbit);
        writer.Add(1800, new Propagator(new(start, new() { Degree = 6, Order = 6 })).Advance(orbit, default, 0, 1800));
        writer.Finish();

        var scenario = Scenario.Parse(Swarm + $$"""
            reference { file = {{HoconWriter.Quoted(_folder.Write("hub.oem", text.ToString()))}}, chief = hub }
            epoch = 2024-03-04T{{time}} TAI
            """);

        Assert.Equal(warns, scenario.Warnings.Any(warning => warning.Contains("mm/s", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("ISS.resampled.truncated.txt", null)]
    [InlineData("OEMExample5.txt", null)]
    [InlineData("OPMExample2.txt", null)]
    [InlineData("OEMExample1.txt", "MARS")]
    [InlineData("OMMExample3.txt", "only SGP4")]
    public void A_published_message_serves_as_the_reference_or_is_refused_with_its_cause(string file, string? cause)
    {
        var path = HoconWriter.Quoted(Repository.Reference($"ccsds/{file}"));

        var refusal = Record.Exception(() => Scenario.Parse(Swarm + $"reference {{ file = {path}, chief = hub }}"));

        if (cause is null)
            Assert.Null(refusal);
        else
            Assert.Contains(cause, Assert.Single(Assert.IsType<InputException>(refusal).Problems).Cause);
    }

    [Fact]
    public void A_target_cannot_be_an_inertial_state() => Assert.Contains(
        "relative to the reference", Sample.Problems("spacecraft.b.target.file = b.opm").Single().Cause);

    private static InertialState Start(Scenario scenario, int spacecraft) =>
        RelativeFrame.About(scenario.Reference).ToInertial(scenario.Spacecraft[spacecraft].Initial);

    private static string Opm(double x) => string.Create(CultureInfo.InvariantCulture, $"""
        CCSDS_OPM_VERS = 2.0
        CREATION_DATE = 2024-03-01T00:00:00
        ORIGINATOR = TEST
        OBJECT_NAME = A
        OBJECT_ID = 2024-001A
        CENTER_NAME = EARTH
        REF_FRAME = GCRF
        TIME_SYSTEM = TAI
        EPOCH = 2024-03-04T05:06:07.25
        X = {x}
        Y = 0
        Z = 0
        X_DOT = 0
        Y_DOT = 1
        Z_DOT = 7.5

        """);
}
