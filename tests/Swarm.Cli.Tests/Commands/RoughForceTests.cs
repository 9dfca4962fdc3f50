namespace Swarm.Cli.Tests;

/// <summary>Unlike spacecraft that pass each other just where drag or sunlight changes abruptly.</summary>
public class RoughForceTests : CommandTest
{
    private const string Common = """
        epoch = "2024-03-20T03:00:00 UTC"
        safety { sigma = 0, horizon = 0 s }
        truth { gravity-degree = 2, gravity-order = 0, eclipses = on }
        spacecraft.c {}

        """;

    private const string Eclipse = """
        reference { chief = c, semi-major-axis = 42164 km, eccentricity = 0, inclination = 0 deg }
        reference.true-anomaly = 164.08 deg
        transfer.duration = 7100 s
        spacecraft.s { initial { rtn-position = [30, 0, 0], rtn-velocity = [-0.004232, 0, 0] }, bus.area = 4.206 m2 }

        """;

    private const string Perigee = """
        reference { chief = c, semi-major-axis = 24400 km, eccentricity = 0.7318, inclination = 7 deg }
        reference.true-anomaly = -7.69 deg
        transfer.duration = 600 s
        spacecraft.s { initial { rtn-position = [0, -30, 0], rtn-velocity = [0, 0.0416, 0] }, bus.area = 0.6 m2 }

        """;

    [Theory]
    [InlineData(Eclipse)]
    [InlineData(Perigee)]
    public async Task The_certificate_and_the_audit_agree_with_dense_samples(string pair)
    {
        var scenario = $"{Common}{pair}safety.separation = 1 m\n";
        (await OnAsync("plan", scenario + "transfer.burn-spacing = 0.2 deg")).Expect(0);
        var dense = (double)Read("plan/plan.json")["min_passive_separation_m"]!;

        (await OnAsync("plan", scenario, "--force")).Expect(0);
        (await OnAsync("run", scenario)).Expect(0);

        Assert.Equal(dense, (double)Read("plan/plan.json")["min_passive_separation_m"]!, 2e-3);
        Assert.Equal(dense, (double)Read("run/summary.json")["min_passive_separation_m"]!, 2e-3);
    }
}
