namespace Swarm.Dynamics.Tests;

public class EarthOrientationTests
{
    // Invented values about the leap second of 2016-12-31, in the layout of finals2000A.
    private const string Finals = """
        161230 57752.00 I  0.080000 0.000030  0.260000 0.000030  I-0.4070000 0.0000100  0.8000 0.0070
        161231 57753.00 I -0.080000 0.000030  0.260000 0.000030  I-0.4080000 0.0000100  0.8000 0.0070
        17 1 1 57754.00 P -0.060000 0.000030  0.280000 0.000030  P 0.5910000 0.0000100
        17 110 57763.00 P  0.080000 0.000030  0.260000 0.000030  P 0.5800000 0.0000100
        17 111 57764.00

        """;

    [Fact]
    public void UT1_is_smooth_across_a_leap_second_however_untidy_the_file()
    {
        foreach (var text in Untidy.Variants(Finals))
        {
            var noon = EarthOrientation.Parse("e", text).At(Epoch.Parse("2016-12-31T12:00:00Z"));
            Assert.Equal(-36.4085, noon.Ut1MinusTai, 1e-9);
            Assert.Equal(-0.07, noon.PoleX / CelestialFrames.Arcsecond, 1e-9);
            Assert.Equal(0.27, noon.PoleY / CelestialFrames.Arcsecond, 1e-9);
        }
    }

    [Fact]
    public void A_span_that_is_covered_can_be_flown_to_both_ends()
    {
        var orientation = EarthOrientation.Parse("e", Finals);
        var (first, last) = (Epoch.Parse("2016-12-30Z"), Epoch.Parse("2017-01-01Z"));
        Assert.Null(orientation.Gap(first, last));
        var ephemeris = new Ephemeris(first + 1234, orientation);
        foreach (var epoch in (Epoch[])[first, last - 0.5, last])
        {
            var turned = ephemeris.At(epoch - (first + 1234)).ToFixed.X;
            Assert.InRange((turned - EarthAttitude.At(epoch, orientation).ToFixed.X).Norm, 0, 1e-9);
        }
    }

    [Fact]
    public void A_gap_is_never_bridged()
    {
        var (orientation, inside) = (EarthOrientation.Parse("e", Finals), Epoch.Parse("2017-01-01T06:00:00Z"));
        Assert.EndsWith("skips 2017-01-02 to 2017-01-09", orientation.Gap(inside - 86400, inside));
        Assert.EndsWith("covers 2016-12-30 to 2017-01-10", orientation.Gap(inside + 1e7, inside + 2e7));
        Assert.Throws<InputException>(() => orientation.At(inside));
    }

    [Theory]
    [InlineData("57753.00", "57755.00", "e:2: MJD: 57755 is 2017-01-02")]
    [InlineData("0.280000", "280.000", "e:3: pole y: '280.000' is not between")]
    [InlineData("P 0.5910000 0.0000100", "P 0.59", "e:3: expected a finals2000A row")]
    [InlineData("161231 57753.00", "161231", "e:2: expected a finals2000A row")]
    [InlineData(".00", "", "e: this is not an IERS finals2000A or C04")]
    public void A_bad_file_is_refused(string from, string to, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => EarthOrientation.Parse("e", Finals.Replace(from, to))).Message);

    [Fact]
    public void Damaged_files_are_read_or_refused() => Untidy.Fuzz(Finals, text => Assert.InRange(
        EarthOrientation.Parse("e", text).At(Epoch.Parse("2016-12-31T12:00:00Z")).Ut1MinusTai, -38, -35));
}
