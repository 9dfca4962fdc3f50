using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

public class CcsdsTests
{
    private static readonly Epoch Start = Epoch.Parse("2016-12-31T23:57:30.123456789 UTC");
    private static readonly InertialState Orbit = new KeplerianElements(6978137, 0.001, 1.7, 5.7, 0.8, 0.02).ToState();
    private static readonly Burn[] Burns = [new(0, new(0.01, -0.02, 0)), new(150.25, new(0, 0, 0.003), Duration: 60)];

    [Theory]
    [InlineData(120)]
    [InlineData(1800)]
    public void An_OEM_made_without_perturbations_is_not_given_any_between_its_states(double step)
    {
        var message = OrbitFile.Parse("a.oem", Ephemeris(step, count: 3));

        var (state, doubt) = message.StateAt(Start + 1.3 * step, ForceSettings.Full, default);

        Within(2e-6, (state.Velocity - Kepler.Propagate(Orbit, 1.3 * step).Velocity).Norm, "m/s");
        Within(1e-5, doubt, "doubt, m/s");
    }

    [Theory]
    [InlineData(60, 8)]
    [InlineData(300, 4)]
    [InlineData(300, 20)]
    [InlineData(60, 20)]
    [InlineData(120, 16)]
    [InlineData(800, 8)]
    [InlineData(800, 22)]
    [InlineData(3000, 8)]
    public void An_OEM_made_under_other_forces_says_how_far_off_it_may_be(double step, int degree)
    {
        var maker = new Propagator(new(Start, ForceSettings.Full with { Degree = degree, Order = degree }));
        InertialState True(double t) => maker.Advance(Orbit, new Bus().Ballistics, 0, t);
        var message = OrbitFile.Parse("a.oem", Ephemeris(step, count: 16, orbit: True));

        var ratios = Enumerable.Range(0, 15).Select(i => (i + 0.1 + 0.057 * i) * step).Select(t =>
        {
            var ((state, doubt), actual) = (message.StateAt(Start + t, ForceSettings.J2, default), True(t));
            var rate = Math.Tau / 5800;
            return doubt / ((state.Velocity - actual.Velocity).Norm + rate * (state.Position - actual.Position).Norm);
        }).Order().ToArray();

        Assert.InRange(ratios[7], 1 / 3.0, 10);
    }

    [Theory]
    [InlineData("UTC")]
    [InlineData("TAI")]
    [InlineData("GPS")]
    [InlineData("TT")]
    public void An_OEM_keeps_fractions_of_a_second_across_the_leap_second(string scale)
    {
        var text = Ephemeris(step: 0.5, count: 1200, TimeScales.Find(scale)!.Value);
        Assert.Equal(scale == "UTC", text.Contains("\n2016-12-31T23:59:60.623456789 "));
        Assert.Equal(2, text.Split("META_START").Length - 1);

        var message = OrbitFile.Parse("a.oem", text);
        Within(1e-12, message.Start - Start, "s");
        foreach (var t in (double[])[0, 149.5, 150, 150.5, 150.7, 151, 499.4, 499.6, 599.5])
            Within(1e-5, (At(message, t).Position - Kepler.Propagate(Orbit, t).Position).Norm, "m");
    }

    // The file is two-body motion, which the interpolation's own forces must not spoil.
    [Fact]
    public void States_a_minute_apart_are_interpolated_to_a_centimetre()
    {
        var message = OrbitFile.Parse("a.oem", Ephemeris(step: 60, count: 100));
        for (var t = 7.0; t < 5900; t += 143)
        {
            var (state, expected) = (At(message, t), Kepler.Propagate(Orbit, t));
            Assert.InRange((state.Position - expected.Position).Norm, 0, 0.01);
            Assert.InRange((state.Velocity - expected.Velocity).Norm, 0, 5e-4);
        }
    }

    [Fact]
    public void An_impulse_starts_a_new_segment()
    {
        var before = Kepler.Propagate(Orbit, 60);
        var after = before with { Velocity = before.Velocity + new Vec3(3, 0, 0) };
        var text = new StringWriter();
        var writer = new OemWriter(text, "osc", Start);
        writer.Add(0, Orbit);
        writer.Add(60, before);
        writer.Add(60, before);
        writer.Add(60, after);
        writer.Add(120, Kepler.Propagate(after, 60));
        writer.Finish();

        var message = OrbitFile.Parse("a.oem", text.ToString());
        Assert.Equal(2, text.ToString().Split("META_START").Length - 1);
        Within(0.01, (At(message, 50).Position - Kepler.Propagate(Orbit, 50).Position).Norm, "before, m");
        Within(1e-8, (At(message, 60).Velocity - after.Velocity).Norm, "at, m/s");
        Within(0.01, (At(message, 70).Position - Kepler.Propagate(after, 10).Position).Norm, "after, m");
    }

    [Fact]
    public void An_OPM_holds_the_state_and_each_burn()
    {
        var text = Plan("osc\nX = 0 é");
        Assert.Contains("OBJECT_NAME          = osc_X = 0 _\n", text);
        Assert.Contains("""
            MAN_EPOCH_IGNITION   = 2016-12-31T23:59:60.373456789
            MAN_DURATION         = 60.0 [s]
            MAN_DELTA_MASS       = 0.0 [kg]
            MAN_REF_FRAME        = RTN
            MAN_DV_1             = 0.000000000000 [km/s]
            MAN_DV_2             = 0.000000000000 [km/s]
            MAN_DV_3             = 0.000003000000 [km/s]
            """, text);

        var message = OrbitFile.Parse("a.opm", text);
        Within(1e-6, (At(message, 0).Position - Orbit.Position).Norm, "m");
        Within(1e-4, (At(message, -3000).Position - Kepler.Propagate(Orbit, -3000).Position).Norm, "earlier, m");
        Assert.Contains("manoeuvre lies between", Assert.Throws<InputException>(() => At(message, 1)).Message);
        Assert.Contains("more than 7 days", Assert.Throws<InputException>(() => At(message, -1e6)).Message);
    }

    [Theory]
    [InlineData("GCRF", "MCI", 8, "REF_FRAME: 'MCI' is not supported")]
    [InlineData("= UTC", "= TDB", 9, "TIME_SYSTEM: 'TDB' is not supported")]
    [InlineData("= 2.0", "= 4.0", 1, "version '4.0'")]
    [InlineData("[km]", "[ft]", 12, "X: the unit must be km")]
    [InlineData("[km]", "[m]", 12, "inside the Earth")]
    [InlineData("Y_DOT ", "X_DOT ", 16, "already given on line 15")]
    [InlineData("MASS    ", "MASSE", 19, "'MASSE' is not a key")]
    [InlineData("Z_DOT ", "COMMENT ", 1, "Z_DOT: the value is missing")]
    [InlineData("= UTC", "= GPS", 35, "has no leap second in GPS")]
    [InlineData("CCSDS_OPM_VERS", "<opm id=\"CCSDS_OPM_VERS\"", 1, "XML")]
    public void A_bad_OPM_is_refused_at_its_line(string from, string to, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => OrbitFile.Parse("a.opm", Plan("osc").Replace(from, to)));
        Assert.StartsWith($"a.opm:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("\n2016-12-31T23:58:30", "\n2016-12-31T23:56:30", "epochs must rise")]
    [InlineData("\n2016-12-31T23:58:30", "\n2016-12-31T23:58:10", "not on one orbit")]
    [InlineData("\n2016-12-31T23:58:30", "\n2016-12-31 23:58:30", "expected an epoch")]
    [InlineData("META_STOP", "META_STOP\nCOVARIANCE_START", "never closed")]
    [InlineData("META_STOP", "USEABLE_START_TIME = 2016-12-31T23:59:00\nMETA_STOP", "does not cover")]
    public void A_bad_OEM_is_refused(string from, string to, string cause) => Assert.Contains(cause,
        Assert.Throws<InputException>(() => At(OrbitFile.Parse("a.oem", Ephemeris(60, 5).Replace(from, to)), 30))
            .Message);

    [Fact]
    public void Ordinary_untidiness_changes_nothing()
    {
        foreach (var (text, t) in (ReadOnlySpan<(string, double)>)[(Plan("osc"), 0), (Ephemeris(60, 5), 100)])
        {
            var expected = At(OrbitFile.Parse("a", text), t);
            foreach (var variant in Untidy.Variants(text).Append(text.Replace("2016-12-31T", "2016-366T")))
                Assert.Equal(expected, At(OrbitFile.Parse("a", variant), t));
        }
    }

    [Fact]
    public void Damaged_messages_are_read_or_refused()
    {
        foreach (var sample in (string[])[Plan("osc"), Ephemeris(60, 5).Replace("GCRF", "TOD")])
        {
            Untidy.Fuzz(sample, text =>
            {
                var message = OrbitFile.Parse("a", text);
                var epoch = message.Start + (message is Oem ? 100 : -100);
                var (state, doubt) = message.StateAt(epoch, ForceSettings.J2, default);
                Assert.True(double.IsFinite(state.Position.Norm + state.Velocity.Norm + doubt));
            });
        }
    }

    private static InertialState At(OrbitMessage message, double t) =>
        message.StateAt(Start + t, ForceSettings.TwoBody, default).State;

    private static string Plan(string name)
    {
        var text = new StringWriter();
        OpmWriter.Write(text, name, Start, Orbit, new Bus(), Burns);
        return text.ToString();
    }

    private static string Ephemeris(
        double step, int count, TimeScale scale = TimeScale.Utc, Func<double, InertialState>? orbit = null)
    {
        var text = new StringWriter();
        var writer = new OemWriter(text, "osc", Start, scale);
        for (var i = 0; i < count; i++)
            writer.Add(i * step, orbit?.Invoke(i * step) ?? Kepler.Propagate(Orbit, i * step));
        writer.Finish();
        return text.ToString();
    }
}
