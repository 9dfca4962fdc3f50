using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

public class CcsdsReferenceTests
{
    [Theory]
    [InlineData("OEMExample1.txt", 10, "MARS")]
    [InlineData("OEMExample3.txt", 10, "MARS")]
    [InlineData("OEMExample4.txt", 8, "MARS")]
    [InlineData("OMMExample3.txt", 14, "only SGP4")]
    public void What_is_not_a_state_about_the_Earth_is_refused(string file, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Read(file)).Problems);
        Assert.Equal((file, line), (problem.File, problem.Line));
        Assert.Contains(cause, problem.Cause);
    }

    // The expected states come from ERFA: c2t06a with UT1 = UTC and no polar motion, pnm06a, and bp06.
    [Theory]
    [InlineData("OPMExample1.txt", "1998-12-18T14:28:15.1172 UTC",
        new[] { 4670913.180, -4692070.911, -717113.355 }, new[] { 7092.883645, 5961.430082, -4189.980879 })]
    [InlineData("OPMExample2.txt", "2006-06-03T00:00:00 UTC",
        new[] { 6598332.842, -40228070.266, -85343.753 }, new[] { 3116.151401, 465.963403, -2.973609 })]
    [InlineData("OPMExample3.txt", "1998-12-18T14:28:15.1172 UTC",
        new[] { 6503255.916, 1241482.720, -716654.783 }, new[] { -875.082359, 8740.344598, -4190.832300 })]
    [InlineData("OPMExample4.txt", "2006-06-03T00:00:00 UTC",
        new[] { 6598332.842, -40228070.266, -85343.753 }, new[] { 3116.151401, 465.963403, -2.973609 })]
    [InlineData("OEMExample5.txt", "2017-04-11T22:31:43.121856 UTC",
        new[] { 2906275.218, 4076358.069, 4561363.661 }, new[] { -6879.497316, 1449.531311, 3081.317620 })]
    [InlineData("ISS.resampled.truncated.txt", "2022-01-17T12:00:00 UTC",
        new[] { 545283.916, 4217457.207, 5288810.117 }, new[] { -7636.396689, 168.828404, 656.342264 })]
    public void The_first_state_comes_out_in_GCRF(string file, string epoch, double[] r, double[] v)
    {
        var message = Read(file);
        var (state, _) = message.StateAt(message.Start, ForceSettings.Full, default);
        Assert.Equal(Epoch.Parse(epoch), message.Start);
        Within(5e-9, (state.Position - new Vec3(r[0], r[1], r[2])).Norm / state.Position.Norm, "r");
        Within(1e-8, (state.Velocity - new Vec3(v[0], v[1], v[2])).Norm / state.Velocity.Norm, "v");
    }

    // The file's own advice, a polynomial, would be thousands of kilometres off between states an hour apart.
    [Fact]
    public void A_state_left_out_of_the_hourly_ISS_ephemeris_is_found_again()
    {
        const string File = "ISS.resampled.truncated.txt", Date = "2022-01-17T15:00:00.000";
        var thinned = string.Join('\n', Text($"ccsds/{File}").Split('\n').Where(line => !line.Contains(Date)));
        Vec3 At(OrbitMessage message) =>
            message.StateAt(Epoch.Parse($"{Date} UTC"), new(), default).State.Position;
        Within(50, (At(OrbitFile.Parse(File, thinned)) - At(Read(File))).Norm, "m");
    }

    private static OrbitMessage Read(string file) => OrbitFile.Parse(file, Text($"ccsds/{file}"));
}
