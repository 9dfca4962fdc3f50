using System.Text.Json;
using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

public class PropagationReferenceTests
{
    [Theory]
    [InlineData("orekit_two_body", 0.001)]
    [InlineData("orekit_ggm01s_60", 0.1)]
    [InlineData("orekit_sun_moon", 0.05)]
    [InlineData("orekit_srp", 0.01)]
    [InlineData("orekit_drag", 0.5)]
    [InlineData("orekit_full", 2)]
    [InlineData("gmat_two_body", 0.001)]
    [InlineData("gmat_jgm3_2x0", 0.1)]
    [InlineData("gmat_jgm3_12x12", 0.1)]
    [InlineData("gmat_jgm3_70x70", 0.5)]
    [InlineData("gmat_sun_moon", 0.05)]
    public void A_day_ends_where_the_other_tool_ends(string id, double metres)
    {
        var entry = Propagation(id);
        Within(metres, (Fly(entry, 1) - entry.At("final_state").Vector()).Norm, id);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1440)]
    public void A_pair_one_kilometre_apart_keeps_Orekits_separation(int calls)
    {
        var (chief, deputy) = (Propagation("orekit_full"), Propagation("orekit_full_deputy"));
        var expected = deputy.At("final_state").Vector() - chief.At("final_state").Vector();
        var end = Fly(chief, calls);
        Within(2, (end - chief.At("final_state").Vector()).Norm, $"chief, in {calls} calls");
        Within(0.2, (Fly(deputy, calls) - end - expected).Norm, $"pair, in {calls} calls");
    }

    // This run of Orekit took steps of RK4 that leave it 1.4 m from the true solution, so the test takes the same.
    [Fact]
    public void CelesTrak_weather_and_an_80x80_field_give_a_published_Orekit_orbit()
    {
        var entry = Propagation("published_orekit_egm2008_80x80_full");
        var forces = new ForceModel(EpochOf(entry), SettingsOf(entry) with
        {
            SpaceWeather = SpaceWeather.Parse("weather", Text("space-weather/sw-2020-2024.txt")),
        });
        var end = RungeKutta.Advance(forces, entry.At("initial_state").State(), BallisticsOf(entry), 5400, step: 30);
        Within(0.05, (end.Position - entry.At("final_state").Vector()).Norm, "80x80, all forces");
    }

    private static Vec3 Fly(JsonElement entry, int calls)
    {
        var propagator = new Propagator(new ForceModel(EpochOf(entry), SettingsOf(entry)));
        var toGcrf = $"{entry.At("frame")}" == "EME2000" ? CelestialFrames.Eme2000.Transposed : Matrix3.AboutZ(0);
        var (position, velocity) = entry.At("initial_state").State();
        var state = new InertialState(toGcrf * position, toGcrf * velocity);
        var span = entry.Number("duration") / calls;
        for (var call = 0; call < calls; call++)
            state = propagator.Advance(state, BallisticsOf(entry), call * span, (call + 1) * span);
        return toGcrf.Transposed * state.Position;
    }

    private static Epoch EpochOf(JsonElement entry) => Epoch.Parse($"{entry.At("epoch")} {entry.At("time_scale")}");

    private static Ballistics BallisticsOf(JsonElement entry) => entry.TryGetProperty("spacecraft", out var craft)
        ? new Bus
        {
            Mass = craft.Number("mass"),
            Area = craft.Number("area"),
            DragCoefficient = craft.Number("cd"),
            Reflectivity = craft.Number("cr"),
        }.Ballistics
        : default;

    private static ForceSettings SettingsOf(JsonElement entry)
    {
        var model = entry.At("force_model");
        var settings = new ForceSettings
        {
            Drag = model.Has("drag"),
            SolarPressure = model.Has("srp"),
            Eclipses = true,
            ThirdBody = model.Has("sun_moon") || model.Has("third_bodies"),
            SpaceWeather = SpaceWeather.Fixed(150, 150, 15),
            EarthOrientation = model.Has("third_bodies") ? EarthOrientation.None : Orientation,
        };
        if (model.At("gravity") is not { ValueKind: JsonValueKind.Object } gravity)
            return settings;
        var (degree, order) = ((int)gravity.Number("degree"), (int)gravity.Number("order"));
        var field = Gravity(gravity.At("file").GetString()!, degree);
        return settings with { Gravity = field, Degree = degree, Order = order };
    }
}
