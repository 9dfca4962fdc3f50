using System.Text.Json;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

public sealed class FileCaseTests() : CaseTest("files")
{
    private const string Check = "check/check.json";
    private const string Header = "spacecraft,time_s,radial_m_s,tangential_m_s,normal_m_s\n";

    private const string Formation = """
        reference.chief = a
        transfer.duration = 3 orbits
        safety.separation = 20 m
        spacecraft {
          a {}
          b { initial.roe = [0, 0, 0, 300, 0, 300], target.roe = [0, 0, 0, 150, 0, 150] }
          c { initial.roe = [0, 0, 0, -300, 0, -300], target.roe = [0, 100, 0, -150, 0, -150] }
        }

        """;

    [Fact]
    public async Task A_manoeuvre_in_an_OPM_is_refused_unless_it_is_past_the_horizon()
    {
        var printed = (await CaseAsync("run", "manoeuvre")).Expect(2);
        string[] brief = ["--set", "transfer.duration=300 s", "--set", "safety.horizon=0 s"];
        (await CaseAsync("run", "manoeuvre", brief)).Expect(0);

        Assert.Contains("manoeuvre.opm:19: this manoeuvre", printed.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("b,3000,0,0.01,0", "leaves that coast")]
    [InlineData("b,0,0,0.01,0", "after an impulse at the epoch")]
    [InlineData("", null)]
    public async Task An_ephemeris_with_a_burn_in_it_is_warned_of(string burn, string? warning)
    {
        await CaseAsync("check", "transfer", Folder.Write("burns.csv", Header + burn), "--oem");
        var file = $"spacecraft.b.initial={{file={JsonSerializer.Serialize(Folder["check/oem/b.oem"])}}}";

        var printed = await CaseAsync("plan", "transfer", "--set", file);

        Assert.Equal(warning is not null, printed.Errors.Contains(warning ?? "warning", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("GEO_20s", "GEO_60s")]
    [InlineData("LEO_10s", "LEO_60s")]
    public void Two_editions_of_an_ephemeris_agree_between_states(string fine, string coarse)
    {
        var (a, b) = (State(fine), State(coarse));

        Assert.InRange((a.Velocity - b.Velocity).Norm, 0, 2e-5);
        Assert.InRange((a.Position - b.Position).Norm, 0, 0.02);

        static InertialState State(string name) =>
            Load($"epoch = \"2020-06-01T12:20:20 UTC\"\nreference.file = {Reference($"oem/{name}.oem")}").Reference;
    }

    [Theory]
    [InlineData("Spacecraft,Time (s),Radial (m/s²),Tangential (m/s),Normal (m/s)\nb,600,0,0,0", "Radial (m/s²)")]
    [InlineData("spacecraft,time,radial,tangential,normal\n,s,m/s,mm/s,m/s\nb,600,0,0,0", "tangential")]
    [InlineData("spacecraft,time,radial_m_s,tangential_m_s,normal_m_s\nb,600,0,0,0", "time")]
    [InlineData(Header + "b,600 min,0,0,0", "time_s")]
    [InlineData("unit," + Header + "km/s,b,600,0,0,0", "unit")]
    [InlineData("Frame," + Header + "GCRF,b,600,0,0,0", "Frame")]
    [InlineData(Header + "b,600 ms,0,0,0", "time_s")]
    public async Task A_column_in_another_unit_is_refused_by_name(string table, string column)
    {
        var printed = (await CaseAsync("check", "transfer", Folder.Write("burns.csv", table))).Expect(2);

        Assert.Contains($": {column}: ", printed.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Header + ",s,m/s,m/s,m/s\nb,4769.5,0,0.01,0")]
    [InlineData("Spacecraft,Time,Radial,Tangential,Normal\n-,[s],[m/s],[m/s],[m/s]\nb,4769.5,0,0.01,0")]
    [InlineData(Header + "b,4769.5,0,0.01,0\nTotal,,0,0.01,0")]
    [InlineData("id,units,frame," + Header + "#1,m/s,RTN,b,4769.5,0,0.01,0\nTotal,,,,,0,0.01,0")]
    [InlineData(Header + "b,4769.5 s,0,0.01 m/s,0")]
    public async Task A_table_with_units_or_a_total_reads_as_the_plain_one(string table)
    {
        await CaseAsync("check", "transfer", Folder.Write("plain.csv", Header + "b,4769.5,0,0.01,0"));
        var plain = Read(Check).ToJsonString();

        (await CaseAsync("check", "transfer", Folder.Write("burns.csv", table))).Expect(0);

        Assert.Equal(plain, Read(Check).ToJsonString());
    }

    [Fact]
    public void A_variable_is_not_hidden_by_a_key_in_another_case()
    {
        const string Text = "include \"swarm-6\"\ncase_seed = 1\ncase_seed = ${?CASE_SEED}\nseed = ${case_seed}";
        var unset = Scenario.Load(Folder.Write("seed.conf", Text)).Seed;
        Environment.SetEnvironmentVariable("CASE_SEED", "42");

        Assert.Equal((1, 42), (unset, Scenario.Load(Folder["seed.conf"]).Seed));
    }

    [Theory]
    [InlineData("2024-01-01T10:34:41+00:00")]
    [InlineData("2024-01-01T16:04:41+05:30")]
    [InlineData("2023-12-31 23:34:41 -1100")]
    public void An_epoch_may_have_an_offset_from_UTC(string text) =>
        Assert.Equal(Epoch.Parse("2024-01-01T10:34:41 UTC"), Epoch.Parse(text));

    [Fact]
    public void A_thousand_lines_may_append_to_a_list()
    {
        const string Line = "faults += { kind = link-outage, at = 10 s, for = 1 s }\n";
        Scenario With(int lines) =>
            Scenario.Parse("include \"swarm-6\"\n" + string.Concat(Enumerable.Repeat(Line, lines)));

        Assert.Equal(1000, With(1000).Faults.Count);
        Assert.Contains("limit of 1000", Assert.Throws<InputException>(() => With(1001)).Message);
    }

    [Theory]
    [InlineData("tle/spot-5-excerpt.tle", "kilometres")]
    [InlineData("ccsds/ISS.resampled.truncated.txt", "")]
    [InlineData("xml/OMM-with-units.xml", "kilometres")]
    public async Task A_formation_flies_about_a_real_orbit(string file, string warning)
    {
        var printed = (await OnAsync("run", $"{Formation}reference.file = {Reference(file)}")).Expect(0);

        Assert.True((bool)Read("run/summary.json")["reached"]!);
        Assert.Contains(warning, printed.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("xml/OMMExample2.xml", "ccsds/OMMExample1.txt")]
    [InlineData("xml/OMM-with-units.xml", "ccsds/OMMExample2.txt")]
    public void XML_gives_the_state_of_the_keyword_form(string xml, string keywords) => Assert.Equal(
        Load($"reference.file = {Reference(keywords)}").Reference,
        Load($"reference.file = {Reference(xml)}").Reference);

    [Fact]
    public void An_ephemeris_in_XML_gives_its_states()
    {
        var states = Enumerable.Range(0, 8).Select(minute =>
        {
            var (r, v) = Kepler.Propagate(new(new(7e6, 0, 0), new(0, 5000, 5600)), 60 * minute);
            return FormattableString.Invariant($"""
                <stateVector><EPOCH>2024-01-01T00:0{minute}:00</EPOCH>
                <X units="km">{r.X / 1e3}</X><Y>{r.Y / 1e3}</Y><Z>{r.Z / 1e3}</Z>
                <X_DOT>{v.X / 1e3}</X_DOT><Y_DOT>{v.Y / 1e3}</Y_DOT><Z_DOT>{v.Z / 1e3}</Z_DOT></stateVector>
                """);
        });
        var message = OrbitFile.Parse("a.xml", $"""
            <oem version="2.0"><body><segment><metadata><CENTER_NAME>EARTH</CENTER_NAME><REF_FRAME>GCRF</REF_FRAME>
            <TIME_SYSTEM>UTC</TIME_SYSTEM><INTERPOLATION>HERMITE</INTERPOLATION></metadata>
            <data>{string.Concat(states)}</data></segment></body></oem>
            """);

        var miss = message.StateAt(message.Start + 200, ForceSettings.TwoBody, default).State
            .Minus(Kepler.Propagate(new(new(7e6, 0, 0), new(0, 5000, 5600)), 200));

        Assert.InRange(miss.Position.Norm + 1e3 * miss.Velocity.Norm, 0, 1e-4);
    }

    [Fact]
    public void One_of_several_objects_is_chosen_by_name_or_id_and_never_guessed()
    {
        string Text(string name) => File.ReadAllText(Repository.Reference($"oem/{name}.oem"));
        var high = Text("GEO_60s").Replace("0000-000A", "2020-001B", StringComparison.Ordinal);
        var segment = high[high.IndexOf("META_START", StringComparison.Ordinal)..];
        var both = Folder.Write("both.oem", Text("LEO_60s") + segment);
        var key = $"reference.file = {JsonSerializer.Serialize(both)}\n";

        Assert.Contains("more than one object", Assert.Throws<InputException>(() => Load(key)).Message);
        Assert.InRange(Load(key + "reference.object = \"2020-001B\"").Reference.Position.Norm, 4.2e7, 4.3e7);
        Assert.InRange(Load(key + "reference.object = \"0000-000A\"").Reference.Position.Norm, 6.5e6, 8e6);
    }

    [Fact]
    public void C04_rows_hold_at_their_own_hour()
    {
        var text = File.ReadAllText(Repository.Reference("eop/eopc04-2015-excerpt.txt"));

        var (x, _, ut1) = EarthOrientation.Parse("c04", text).At(Epoch.Parse("2015-01-02T00:00:00 UTC"));

        Assert.Equal((0.030148 + 0.029219) / 2, x / CelestialFrames.Arcsecond, 1e-9);
        Assert.Equal(-35 - (0.4604082 + 0.4612797) / 2, ut1, 1e-9);
    }

    [Fact]
    public void A_varying_field_is_summed_at_the_epoch_and_says_when_that_is_not_covered()
    {
        const string Text = """
            earth_gravity_constant 3.986004415e14
            radius 6378136.46
            end_of_head
            gfct 2 0 -4.8416e-4 0 0 0 20000101.0000 20020101.0000
            gfct 2 0 -4.8417e-4 0 0 0 20020101.0000 20040101.0000
            trnd 2 0 4e-10 0 0 0 20020101.0000 20040101.0000
            acos 2 0 3e-10 0 0 0 20020101.0000 20040101.0000 0.5
            asin 2 0 2e-10 0 0 0 20020101.0000 20040101.0000 1.0
            gfc 2 1 0 0
            gfc 2 2 0 0
            """;
        var (field, start) = (GravityField.Parse("f", Text, 2), Epoch.Parse("2002-01-01T00:00:00 TT"));
        var eigen = $"truth.gravity-file = {Reference("gravity/eigen-6s4-reduced.gfc")}\n{Elements}";

        Assert.Equal(-4.8417e-4 + 1e-10 - 3e-10 + 2e-10, field.At(start + 365.25 * 86400 / 4)[2, 0].C, 1e-16);
        Assert.Equal(-4.8416e-4, field.At(start - 86400)[2, 0].C);
        Assert.Empty(Load($"epoch = \"2003-06-01T00:00:00 UTC\"\n{eigen}").Warnings);
        Assert.Contains("not cover", Assert.Single(Load($"epoch = \"2024-06-01T00:00:00 UTC\"\n{eigen}").Warnings));
    }

    [Theory]
    [InlineData(null, 14)]
    [InlineData("2025 06 01 2616  2                 146 170.4   164.6 164.7 165.7 160.9 163.5", 15)]
    public void An_epoch_among_monthly_predictions_is_read_with_a_warning(string? row, double ap)
    {
        var file = row is null
            ? Reference("space-weather/cssi-monthly-fit.txt")
            : JsonSerializer.Serialize(
                Folder.Write("sw.txt", $"BEGIN MONTHLY_PREDICTED\n{row}\nEND MONTHLY_PREDICTED"));

        var scenario = Load($"epoch = \"2025-06-15T00:00:00 UTC\"\n{Elements}truth.space-weather-file = {file}");

        var day = scenario.Forces.SpaceWeather.On(scenario.Epoch.ToCalendar(TimeScale.Utc).Day);
        Assert.Equal((165.7, 160.9, ap), (day.F107, day.Average, day.Ap));
        Assert.Contains($"Ap is taken as {ap}", Assert.Single(scenario.Warnings), StringComparison.Ordinal);
    }

    private static string Elements =>
        "reference { semi-major-axis = 7000 km, eccentricity = 0, inclination = 50 deg }\n";

    private static string Reference(string file) => JsonSerializer.Serialize(Repository.Reference(file));

    private static Scenario Load(string text) => Scenario.Parse(
        $"transfer.duration = 10 min\nsafety.separation = 5 m\nspacecraft.a.initial = [0, 0, 0, 0, 0, 0]\n{text}");
}
