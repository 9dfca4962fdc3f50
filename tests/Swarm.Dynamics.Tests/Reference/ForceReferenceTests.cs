using System.Globalization;
using System.Text.Json;
using static Swarm.Dynamics.LaneMath;
using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

public class ForceReferenceTests
{
    [Fact]
    public void Harmonic_accelerations_match_Orekit()
    {
        var field = Gravity("gravity/GGM01S.gfc", 120);
        var errors = Points("ggm01s_earth_fixed_acceleration").At("cases").EnumerateArray().Select(point =>
            (Pull(field, (int)point.Number("degree"), (int)point.Number("order"), point.At("position").Vector())
                - point.At("acceleration").Vector()).Norm).ToList();
        Assert.Equal(15, errors.Count);
        Within(1e-12, errors.Max(), "GGM01S, m/s²");
    }

    [Fact]
    public void Gravitation_on_the_ellipsoid_matches_ICGEM_from_pole_to_pole()
    {
        const double SquaredRatio = (1 - Earth.Flattening) * (1 - Earth.Flattening);
        var field = Gravity("gravity/JGM3.gfc", 70);
        var errors = DataLine.Of("grid", Text("gravity/JGM3-gravitation-icgem.gdf"))
            .SkipWhile(line => !line.StartsWith("end_of_head")).Skip(1).Select(line =>
            {
                var row = Array.ConvertAll(line.Fields(), text => double.Parse(text, CultureInfo.InvariantCulture));
                var (sin, cos) = double.SinCosPi(row[1] / 180);
                var place = Earth.Radius / Math.Sqrt(cos * cos + SquaredRatio * sin * sin)
                    * new Vec3(cos * double.CosPi(row[0] / 180), cos * double.SinPi(row[0] / 180), SquaredRatio * sin);
                return Math.Abs(Pull(field, 70, 70, place).Norm - 1e-5 * row[2]);
            }).ToList();
        Assert.Equal(703, errors.Count);
        Within(2e-9, errors.Max(), "JGM-3, m/s²");
    }

    [Fact]
    public void The_built_in_field_is_GMATs_EGM96()
    {
        var theirs = Gravity("gravity/EGM96_70.cof", 36);
        Assert.Equal((theirs.Mu, theirs.Radius), (GravityField.Egm96.Mu, GravityField.Egm96.Radius));
        for (var n = 2; n <= 36; n++)
        {
            for (var m = 0; m <= n; m++)
                Assert.Equal(theirs[n, m], GravityField.Egm96[n, m]);
        }
    }

    [Fact]
    public void The_17_cases_of_NRLMSISE_00_match()
    {
        var cases = Json("nrlmsise00/test-cases.json").At("cases").EnumerateArray().ToList();
        Assert.Equal(17, cases.Count);
        var worst = (Error: 0.0, Where: "");
        foreach (var entry in cases)
        {
            var air = AirOf(entry.At("input"));
            foreach (var expected in entry.At("expected").EnumerateObject())
            {
                var actual = (expected.Name switch
                {
                    "rho" => 1e-3 * air.NeutralDensity,
                    "T" => air.Temperature,
                    "T_exo" => air.ExosphericTemperature,
                    "anomalous_O" => air.AnomalousOxygen,
                    var gas => air.Numbers[Array.FindIndex(MsisSpecies.All, species => species.Name == gas)],
                })[0];
                var value = expected.Value.GetDouble();
                var error = actual == value ? 0 : Math.Abs(actual / value - 1);
                if (!(error <= worst.Error || double.IsNaN(worst.Error)))
                    worst = (error, $"{expected.Name} of case {entry.At("case")}");
            }
        }

        Within(1e-5, worst.Error, worst.Where);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_force_matches_Orekit_at_a_point(int index)
    {
        var point = Points("every_force_with_sun_and_moon").At("cases")[index];
        var (epoch, state) = (Epoch.Parse($"{point.At("epoch_utc")} UTC"), point.At("state_gcrf").State());
        var bare = new ForceSettings { Gravity = Gravity("gravity/GGM01S.gfc", 60), EarthOrientation = Orientation };
        Vec3 Total(ForceSettings settings) => new ForceModel(epoch, settings).Acceleration(0, state, new(0.022, 0.013));
        void Compare(ForceSettings settings, double share, params string[] parts)
        {
            var expected = parts.Select(part => point.At("acceleration_gcrf", part).Vector())
                .Aggregate((a, b) => a + b);
            Within(share, (Total(settings) - Total(bare) - expected).Norm / (expected.Norm + 1e-20), parts[0]);
        }

        var now = new Ephemeris(epoch, bare.EarthOrientation).At(0);
        Within(0.05, (now.ToFixed * state.Position - point.At("position_itrf").Vector()).Norm, "ITRF, m");
        var height = Geodetic.Of(now.ToFixed * state.Position).Height[0];
        Within(0.001, height - point.At("geodetic_lat_lon_alt")[2].GetDouble(), "height, m");
        Within(30e6, (now.Sun - point.At("sun_gcrf").Vector()).Norm, "Sun, m");
        Within(10e3, (now.Moon - point.At("moon_gcrf").Vector()).Norm, "Moon, m");
        Compare(bare with { Degree = 60, Order = 60 }, 1e-7, "harmonics_without_central");
        Compare(bare with { ThirdBody = true }, 3e-4, "sun", "moon");
        Compare(bare with { Drag = true }, 2e-4, "drag");
        Compare(bare with { SolarPressure = true, Eclipses = true }, 3e-4, "srp");
    }

    private static Vec3 Pull(GravityField field, int degree, int order, Vec3 itrf)
    {
        var forces = new ForceModel(Epoch.J2000, new() { Gravity = field, Degree = degree });
        return (forces.Dominant(new(0, 0, 1), itrf) + field.BeyondJ2(degree, order).Acceleration(itrf))[0];
    }

    // The published cases turn degrees, hours and seconds into radians with the model's rounded constants.
    private static MsisAir AirOf(JsonElement input)
    {
        var storm = input.TryGetProperty("ap_array", out var history)
            ? new ApHistory([.. history.EnumerateArray().Skip(1).Select(ap => ap.GetDouble())], input.Number("lat_deg"))
            : null;
        var activity = new SolarActivity(input.Number("f107"), input.Number("f107a"), input.Number("ap"));
        var basis = default(MsisBasis);
        basis.Set(
            Phase.Of(MsisDay.PerDegree * input.Number("lat_deg")),
            Phase.Of(MsisDay.PerDegree * input.Number("lon_deg")),
            Phase.Of(MsisDay.PerHour * input.Number("lst_h")),
            Phase.Of(MsisDay.PerSecond * input.Number("sec")));
        return new Nrlmsise00(new((int)input.Number("doy"), activity, storm)).At(basis, All(input.Number("alt_km")));
    }
}
