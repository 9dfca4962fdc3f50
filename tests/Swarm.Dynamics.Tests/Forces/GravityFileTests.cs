namespace Swarm.Dynamics.Tests;

public class GravityFileTests
{
    private const string Icgem = """
        modelname              sample
        earth_gravity_constant 0.3986004415e+15
        radius                 6378136.3
        max_degree             3
        end_of_head ==========
        gfc 0 0  1.0       0.0
        gfc 2 0 -0.484e-03 0.0      1e-11 0.0
        gfc 2 1 -2.0e-10   1.0e-09  1e-11 1e-11
        gfc 2 2  2.4e-06  -1.4e-06  1e-11 1e-11
        gfc 3 0  9.5e-07   0.0      1e-11 0.0
        gfc 3 1  2.0e-06   2.5e-07  1e-11 1e-11
        gfc 3 2  9.0e-07  -6.2e-07  1e-11 1e-11
        gfc 3 3  7.2e-07   1.4e-06  1e-11 1e-11

        """;

    private const string Gmat = """
        COMMENT   1
        CCCCC sample
        POTFIELD  3  3  1 3.986004415e+14 6.3781363e+06 1.0e+00
        RECOEF    2  0   -4.84e-04
        RECOEF    2  1   -2.00e-10 1.00e-09
        RECOEF    2  2    2.40e-06-1.40e-06
        RECOEF    3  0    9.50e-07
        RECOEF    3  1    2.00e-06 2.50e-07
        RECOEF    3  2    9.00e-07-6.20e-07
        RECOEF    3  3    7.20e-07 1.40e-06
        RECOEF  100100    1.00e-09 1.00e-09
        END

        """;

    [Fact]
    public void Both_formats_give_the_same_field_however_untidy()
    {
        var clean = Parse(Icgem);
        Assert.Equal((2.4e-6, -1.4e-6), clean[2, 2]);
        foreach (var text in Untidy.Variants(Icgem).Concat(Untidy.Variants(Gmat)))
        {
            var field = Parse(text);
            Assert.Equal((Earth.Mu, 6378136.3, 3, null), (field.Mu, field.Radius, field.MaxDegree, field.Warning));
            foreach (var (n, m) in (ReadOnlySpan<(int, int)>)[(2, 0), (2, 1), (2, 2), (3, 0), (3, 1), (3, 2), (3, 3)])
                Assert.Equal(clean[n, m], field[n, m]);
        }
    }

    [Fact]
    public void Unnormalised_coefficients_are_normalised()
    {
        var field = Parse("""
            earth_gravity_constant 3.986004415e14
            radius 6378136.3
            norm unnormalized
            end_of_head
            gfc 2 0 -1.08262668e-3 0
            gfc 2 1 0 0
            gfc 2 2 1.57446037e-6 -9.03803807e-7
            """);
        Assert.Equal(GravityField.Egm96[2, 0].C, field[2, 0].C, 1e-11);
        Assert.Equal(GravityField.Egm96[2, 2].S, field[2, 2].S, 1e-13);
    }

    [Fact]
    public void Varying_terms_without_a_date_are_left_out_with_a_warning() =>
        Assert.Contains("left out", Parse(Icgem.Replace("gfc 2 0", "gfct 2 0") + "trnd 2 0 1e-11 0").Warning);

    [Theory]
    [InlineData("0.3986004415e+15", "398600.4415", "g:2: earth_gravity_constant: '398600.4415' is not the Earth's")]
    [InlineData("6378136.3", "1738000", "g:3: radius: '1738000' is not the Earth's")]
    [InlineData("radius", "size", "g: the header lacks radius")]
    [InlineData("-0.484e-03", "-1.08e-03", "g:7: degree 2, order 0 is far from")]
    [InlineData("2.4e-06", "2,4e-06", "g:9: C: '2,4e-06' is not a number; write decimals with a point")]
    [InlineData("1.4e-06  1e-11 1e-11\ngfc 3 0", "1.4e-0\ngfc 3 0", "g:9: degree 2, order 2 is far from")]
    [InlineData("gfc 3 2", "gfc 3 1", "g:12: degree 3, order 1 appears twice")]
    [InlineData("gfc 3 2", "gfc 2 3", "g:12: order 3 is above degree 2")]
    [InlineData("gfc 3 2", "gcf 3 2", "g:12: expected a row")]
    [InlineData("max_degree             3", "max_degree 4", "g: degree 4, order 0 is missing")]
    [InlineData("end_of_head", "", "g: this is not a gravity file")]
    public void A_bad_file_is_refused(string from, string to, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Parse(Icgem.Replace(from, to))).Message);

    [Theory]
    [InlineData(Icgem)]
    [InlineData(Gmat)]
    public void Damaged_files_are_read_or_refused(string sample) => Untidy.Fuzz(sample, text =>
    {
        var field = Parse(text);
        Assert.InRange(field.BeyondJ2(field.MaxDegree, 2).Acceleration(new Vec3(7e6, 1e6, 1e6))[0].Norm, 0, 0.01);
    });

    private static GravityField Parse(string text) => GravityField.Parse("g", text, 36);
}
