namespace Swarm.Dynamics.Tests;

public class SpaceWeatherTests
{
    private const int March2 = 60371;

    // Invented values, in CelesTrak's two layouts.
    private const string Columns = """
        DATATYPE CssiSpaceWeather
        # yy mm dd BSRN ND Kp ...
        BEGIN OBSERVED
        2024 03 01 2599 1 10 10 10 10 10 10 10 10 80 4 4 4 4 4 4 4 4 7 0.1 0 90 140.0 0 150.0 151.0 141.5 152.5 153.0
        2024 03 02 2599 2 10 10 10 10 10 10 10 10 80 4 4 4 4 4 4 4 4 8 0.1 0 90 700.0 0 150.0 151.0 707.5 153.5 153.0
        END OBSERVED
        NUM_DAILY_PREDICTED_POINTS 2
        BEGIN DAILY_PREDICTED
        2024 03 03 2599 3 10 10 10 10 10 10 10 10 80 4 4 4 4 4 4 4 4 9 0.1 0 90 142.0   150.0 151.0 143.5 154.5 153.0
        2024 03 09 2599 9 10 10 10 10 10 10 10 10 80 4 4 4 4 4 4 4 4 5 0.1 0 90 142.0   150.0 151.0 143.5 154.5 153.0
        END DAILY_PREDICTED
        BEGIN MONTHLY_PREDICTED
        2024 04 01 2600 5                                                       90 142.0   150.0 151.0 143.5 154.5 153.0
        END MONTHLY_PREDICTED
        BEGIN MONTHLY_FIT
        2024 03 01 2599 1 10 10 10 10 10 10 10 10 80 4 4 4 4 4 4 4 4 4 0.1 0 90 130.0   130.0 130.0 130.0 130.0 130.0
        END MONTHLY_FIT

        """;

    private const string Csv = """
        DATE,BSRN,AP_AVG,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81
        2024-03-01,2599,7,141.5,140.0,OBS,152.5
        2024-03-02,2599,8,707.5,700.0,OBS,153.5
        2024-03-03,2599,9,143.5,142.0,PRD,154.5
        2024-04-01,2600,,143.5,142.0,PRM,154.5

        """;

    [Fact]
    public void A_day_takes_its_own_Ap_and_mean_and_the_flux_of_the_day_before_unless_that_was_a_flare()
    {
        var european = Csv.Replace(',', ';').Replace(".5", ",5");
        foreach (var text in Untidy.Variants(Columns).Concat(Untidy.Variants(Csv)).Append(european)
            .Append(Csv.Replace(',', '\t')))
        {
            var weather = SpaceWeather.Parse("w", text);
            Assert.Equal(new(141.5, 153.5, 8), weather.On(March2));
            Assert.Equal(new(154.5, 154.5, 9), weather.On(March2 + 1));
        }
    }

    [Theory]
    [InlineData("03-02T00:00:05", "03-03T23:00:00", null)]
    [InlineData("03-01T12:00:00", "03-02T00:00:00",
        "2024-02-29 are needed, but the space-weather file covers 2024-03-01 to 2024-04-30")]
    [InlineData("03-03T12:00:00", "03-09T12:00:00",
        "2024-03-04 are needed, but the space-weather file skips 2024-03-04 to 2024-03-08")]
    public void A_span_is_covered_or_its_first_missing_day_is_named(string from, string to, string? cause) =>
        Assert.Equal(
            cause is null ? null : $"data for {cause}",
            SpaceWeather.Parse("w", Columns).Gap(Epoch.Parse($"2024-{from}Z"), Epoch.Parse($"2024-{to}Z")));

    [Fact]
    public void Flying_past_the_end_of_the_file_is_refused()
    {
        var settings = new ForceSettings { Drag = true, SpaceWeather = SpaceWeather.Parse("w", Csv) };
        var propagator = new Propagator(new(Epoch.Parse("2024-04-30T23:00:00Z"), settings));
        var state = new KeplerianElements(7e6, 0, 1, 0, 0, 0).ToState();
        Assert.StartsWith("w: data for 2024-05-01",
            Assert.Throws<InputException>(() => propagator.Advance(state, default, 0, 4000)).Message);
    }

    [Theory]
    [InlineData(Columns, "141.5 152.5 153.0", "141.5 152.5", "w:4: expected 33 fields")]
    [InlineData(Columns, "2024 03 02", "2024 03 01", "w:5: 2024-03-01 appears twice")]
    [InlineData(Columns, "2024 03 02", "2024 02 30", "w:5: date: there is no date")]
    [InlineData(Columns, "141.5", "0.0", "w:4: observed F10.7: '0.0' is not between")]
    [InlineData(Csv, "2024-03-02", "03/02/2024", "w:3: date: the order of day and month is ambiguous")]
    [InlineData(Csv, "141.5", "141,5", "w:2: the row has 8 cells")]
    [InlineData(Csv, "AP_AVG", "AP", "w:1: AP_AVG: the header lacks")]
    [InlineData(Csv, "F10.7_", "FLUX_", "w: this is not a CelesTrak")]
    public void A_bad_file_is_refused(string sample, string from, string to, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => SpaceWeather.Parse("w", sample.Replace(from, to))).Message);

    [Theory]
    [InlineData(Columns)]
    [InlineData(Csv)]
    public void Damaged_files_are_read_or_refused(string sample) => Untidy.Fuzz(sample, text =>
        Assert.InRange(SpaceWeather.Parse("w", text).On(March2).F107, SolarActivity.MinFlux, SolarActivity.MaxFlux));
}
