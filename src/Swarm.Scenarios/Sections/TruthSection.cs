using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads <c>truth</c>: the forces that really act, and their data files.</summary>
internal static class TruthSection
{
    private const string WeatherFile = "space-weather-file";
    private const string OrientationFile = "earth-orientation-file";

    // A run starts this many seconds before the epoch, or a little later, so that the filters can converge.
    private const double Lead = 7200;

    private static readonly Interval Flux = new(SolarActivity.MinFlux, SolarActivity.MaxFlux);
    private static readonly Interval MeanFlux = new(SolarActivity.MinFlux, SolarActivity.MaxAverage);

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
            DensityError = ErrorKeys.Density(truth),
            SolarPressure = truth["solar-pressure"].Switch() ?? usual.SolarPressure,
            Eclipses = truth["eclipses"].Switch() ?? usual.Eclipses,
            ThirdBody = truth["third-body"].Switch() ?? usual.ThirdBody,
            SpaceWeather = Weather(truth, files) ?? usual.SpaceWeather,
            EarthOrientation = files.Read(truth, OrientationFile, EarthOrientation.Parse) ?? usual.EarthOrientation,
        };
    }

    /// <summary>The forces with gravity as it is at the epoch. The data must last to the horizon's end.</summary>
    public static ForceSettings ForSpan(Section truth, ForceSettings forces, Epoch epoch, double end)
    {
        var (from, to) = (epoch - Lead, epoch + end);
        if (to - Epoch.From(new(CalendarTime.DayOf(new(CalendarTime.LastYear, 12, 31)), 0, 0), TimeScale.Tai) > 0)
        {
            truth.Self.Refuse($"the scenario lasts beyond the year {CalendarTime.LastYear}");
            return forces;
        }

        if (forces.SpaceWeather.Gap(from, to) is { } noWeather)
            truth[WeatherFile].Refuse(noWeather);
        else if (forces.SpaceWeather.Caveat(from, to) is { } caveat)
            truth[WeatherFile].Warn(caveat);
        if (forces.EarthOrientation.Gap(from, to) is { } noOrientation)
            truth[OrientationFile].Refuse(noOrientation);
        var gravity = forces.Gravity.At(epoch);
        if (gravity.Warning is { } warning)
            truth["gravity-file"].Warn(warning);
        return forces with { Gravity = gravity };
    }

    private static SpaceWeather? Weather(Section truth, DataFiles files)
    {
        var form = truth.Form(["f107", "f107-average", "ap"], [WeatherFile]);
        if (form != 0)
            return files.Read(truth, WeatherFile, SpaceWeather.Parse);
        var daily = truth["f107"].Quantity(Dimension.SolarFlux, Flux);
        var average = truth["f107-average"].Quantity(Dimension.SolarFlux, MeanFlux);
        var ap = truth["ap"].Quantity(Dimension.Number, new(0, SolarActivity.MaxAp));
        var usual = SpaceWeather.Moderate.On(0);
        return SpaceWeather.Fixed(
            daily ?? average ?? usual.F107, average ?? Math.Min(daily ?? usual.Average, MeanFlux.High), ap ?? usual.Ap);
    }
}
