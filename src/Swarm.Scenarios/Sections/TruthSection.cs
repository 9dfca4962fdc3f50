using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads <c>truth</c>: the forces that really act, and their data files.</summary>
internal static class TruthSection
{
    private const string WeatherFile = "space-weather-file";
    private const string OrientationFile = "earth-orientation-file";

    private static readonly Interval Flux = new(30, 600, "between 30 and 600 solar flux units");

    public static ForceSettings Read(Section truth, DataFiles files)
    {
        var usual = ForceSettings.Full;
        var wanted = (int?)truth["gravity-degree"].Integer(0, GravityField.DegreeLimit);
        var field = files.Read(
            truth, "gravity-file", (name, text) => GravityField.Parse(name, text, wanted ?? usual.Degree));
        var gravity = field ?? usual.Gravity;
        if (wanted > gravity.MaxDegree && truth["gravity-file"].IsGiven == field is not null)
        {
            truth["gravity-degree"].Refuse(field is null
                ? $"the built-in field ends at degree {gravity.MaxDegree}; name a larger one in truth.gravity-file"
                : $"the gravity file ends at degree {gravity.MaxDegree}");
        }

        var degree = wanted ?? Math.Min(usual.Degree, gravity.MaxDegree);
        var order = (int?)truth["gravity-order"].Integer(0, GravityField.DegreeLimit) ?? degree;
        if (order > degree)
            truth["gravity-order"].Refuse($"must be at most the degree, which is {degree}");
        return new()
        {
            Gravity = gravity,
            Degree = Math.Min(degree, gravity.MaxDegree),
            Order = order,
            Drag = truth["drag"].Switch() ?? usual.Drag,
            SolarPressure = truth["solar-pressure"].Switch() ?? usual.SolarPressure,
            Eclipses = truth["eclipses"].Switch() ?? usual.Eclipses,
            ThirdBody = truth["third-body"].Switch() ?? usual.ThirdBody,
            SpaceWeather = Weather(truth, files) ?? usual.SpaceWeather,
            EarthOrientation = files.Read(truth, OrientationFile, EarthOrientation.Parse) ?? usual.EarthOrientation,
        };
    }

    /// <summary>The data must last from before the epoch, where a run starts, to the horizon's end.</summary>
    public static void CheckCoverage(Section truth, ForceSettings forces, ReferenceOrbit reference, double end)
    {
        var (from, to) = (reference.Epoch - reference.Frame.Period, reference.Epoch + end);
        if (to - Epoch.From(new(CalendarTime.DayOf(new(CalendarTime.LastYear, 12, 31)), 0, 0), TimeScale.Tai) > 0)
        {
            truth.Self.Refuse($"the scenario lasts beyond the year {CalendarTime.LastYear}");
            return;
        }

        if (forces.SpaceWeather.Gap(from, to) is { } noWeather)
            truth[WeatherFile].Refuse(noWeather);
        if (forces.EarthOrientation.Gap(from, to) is { } noOrientation)
            truth[OrientationFile].Refuse(noOrientation);
    }

    private static SpaceWeather? Weather(Section truth, DataFiles files)
    {
        var form = truth.Form(["f107", "f107-average", "ap"], [WeatherFile]);
        if (form != 0)
            return files.Read(truth, WeatherFile, SpaceWeather.Parse);
        var daily = truth["f107"].Quantity(Dimension.SolarFlux, Flux);
        var average = truth["f107-average"].Quantity(Dimension.SolarFlux, Flux);
        var ap = truth["ap"].Quantity(Dimension.Number, new(0, 400));
        return SpaceWeather.Fixed(daily ?? average ?? 150, average ?? daily ?? 150, ap ?? 15);
    }
}
