namespace Swarm.Scenarios.Tests;

public class QuantityTests
{
    [Theory]
    [InlineData("a length", 6978137, "6978.137 km", "6978.137km", "6978137 M", "6.978137D+03 KM", "697813700 cm")]
    [InlineData("a length", -0.000484, "-0.484D-03 m", "\u22120.484\u00A0mm", "\u2013484 µm", "-.484\u202Fmm")]
    [InlineData("a duration", 12000, "2 orbits", "2orbit", "200 min", "1.2e4 s", "+2 Revs")]
    [InlineData("a duration", 172800, "2d", "2 days", "48 h", "2d0 d")]
    [InlineData("an angle", Math.PI / 6, "30 deg", "30°", "30 º", "30 Degrees", "1800 arcmin")]
    [InlineData("an area", 0.206, "0.206 m2", "0.206 m^2", "0.206 m²", "2060 cm2", "0.206 m**2")]
    [InlineData("a speed", 25e-6, "25 um/s", "25 µm/s", "25 μm/s", "0.025 mm / s", "25e-6 m s^-1", "25e-6 m·s⁻¹")]
    [InlineData("a force", 0.05, "50 mN", "50 mn", "0.05 N", "5e4 uN")]
    [InlineData("an impulse", 1e-3, "1e-3 Ns", "1 mNs", "1 mN·s", "0.001 N s", "1 mN-s", "1e-3 N*s", "1e-3 NS")]
    [InlineData("a fraction", 0.05, "5 %", "5%", "0.05", "5 percent")]
    [InlineData("a data rate", 8000, "8 kbit/s", "8 kbps", "1 kB/s", "8 kb/s", "0.008 Mbps", "8 KBPS")]
    [InlineData("a rate", 0.5 / 6000, "0.5 /orbit", "0.5/orbit", "0.5 per orbit")]
    public void Every_spelling_gives_the_same_bits(string dimension, double si, params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal(si, Parse(text, dimension)));

    [Theory]
    [InlineData("5", "a length", "has no unit")]
    [InlineData("5 m", "a duration", "makes it a length")]
    [InlineData("1,5 m", "a length", "ambiguous")]
    [InlineData("7 000 km", "a length", "ambiguous")]
    [InlineData("6.978.137 m", "a length", "ambiguous")]
    [InlineData("50 MN", "a force", "letter case")]
    [InlineData("7 Mm", "a length", "letter case")]
    [InlineData("1 KB/S", "a data rate", "letter case")]
    [InlineData("1 m/s^2", "a speed", "not a known unit")]
    [InlineData("1 m-2", "an area", "not a known unit")]
    [InlineData("1 h 30 min", "a duration", "not a known unit")]
    [InlineData("3 furlongs", "a length", "not a known unit")]
    [InlineData("NaN kg", "a mass", "is not a mass")]
    [InlineData("1e999 kg", "a mass", "too large")]
    [InlineData("", "a mass", "is not a mass")]
    public void What_is_doubtful_is_refused(string text, string dimension, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Parse(text, dimension)).Message);

    [Fact]
    public void Zero_needs_no_unit() => Assert.Equal(0, Parse("0", "a duration"));

    private static double Parse(string text, string dimension) =>
        Quantity.Parse(text, Dimension.All.Single(each => each.Name == dimension), period: 6000);
}
