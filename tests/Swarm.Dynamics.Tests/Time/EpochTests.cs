namespace Swarm.Dynamics.Tests;

public class EpochTests
{
    [Theory]
    [InlineData("2024-01-01T00:00:18 GPS")]
    [InlineData("2024-01-01T00:00:37 TAI")]
    [InlineData("2024-01-01T00:01:09.184 TT")]
    [InlineData("2024-01-01T00:01:09,184tt")]
    [InlineData("2024-001T00:00:00Z")]
    [InlineData(" 2024\u221201\u221201 00:00\u00A0utc ")]
    [InlineData("2024/1/1 UTC")]
    public void One_instant_has_many_names(string text) =>
        Assert.Equal(0, Epoch.Parse(text) - Epoch.Parse("2024-01-01T00:00:00 UTC"), 1e-14);

    [Theory]
    [InlineData("1972-01-01", 10)]
    [InlineData("1980-01-06", 19)]
    [InlineData("1998-12-31", 31)]
    [InlineData("1999-01-01", 32)]
    [InlineData("2012-06-30", 34)]
    [InlineData("2012-07-01", 35)]
    [InlineData("2100-01-01", 37)]
    public void UTC_lags_TAI_by_its_leap_seconds(string date, double seconds) =>
        Assert.Equal(seconds, Epoch.Parse($"{date} UTC") - Epoch.Parse($"{date} TAI"));

    [Fact]
    public void Leap_seconds_end_only_June_and_December()
    {
        var ends = Enumerable.Range(41317, 20000).Where(LeapSeconds.Ends).Select(CalendarTime.DateOf).ToList();
        Assert.Equal(27, ends.Count);
        Assert.All(ends, date => Assert.True((date.Month, date.Day) is (6, 30) or (12, 31)));
    }

    [Theory]
    [InlineData(0.25, "2016-12-31T23:59:59.25 UTC")]
    [InlineData(0.9999999999, "2016-12-31T23:59:60 UTC")]
    [InlineData(1.5, "2016-12-31T23:59:60.5 UTC")]
    [InlineData(1.9999999999, "2017-01-01T00:00:00 UTC")]
    [InlineData(38.000000001, "2017-01-01T00:00:36.000000001 UTC")]
    public void The_clock_shows_second_60(double elapsed, string text)
    {
        var start = Epoch.Parse("2016-12-31T23:59:59 UTC");
        Assert.Equal(text, (start + elapsed).ToString());
        Assert.Equal(elapsed, Epoch.Parse(text) - start, 1e-9);
    }

    [Fact]
    public void Any_instant_survives_being_written_in_any_scale()
    {
        var random = new RandomStream(1, "epochs");
        for (var i = 0; i < 2000; i++)
        {
            var epoch = Epoch.J2000 + (random.Index(2_000_000_000) - 8.8e8) + random.Index(1_000_000_000) * 1e-9;
            Assert.Equal(0, Epoch.Parse(epoch.ToString((TimeScale)(i % 4))) - epoch, 1e-12);
        }
    }

    [Theory]
    [InlineData("2024-01-01T00:00:00", "time scale is missing")]
    [InlineData("2024-01-01T00:00:00 UT1", "UT1 is not supported")]
    [InlineData("03/04/2024 UTC", "ambiguous")]
    [InlineData("2023-02-29 UTC", "no date 2023-02-29")]
    [InlineData("2023-366 UTC", "no day 366")]
    [InlineData("2024-01-01T24:00:00 UTC", "no time of day")]
    [InlineData("2023-12-31T23:59:60 UTC", "no leap second")]
    [InlineData("2016-12-31T23:59:60 GPS", "no leap second")]
    [InlineData("1971-12-31 UTC", "from 1972")]
    [InlineData("2024-01-01T00:00:00+22:00", "at most 14:00")]
    [InlineData("", "ISO 8601")]
    public void A_bad_date_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Epoch.Parse(text)).Message);
}
