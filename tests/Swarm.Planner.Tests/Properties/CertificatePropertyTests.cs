using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

public class CertificatePropertyTests
{
    private static readonly SafetyPlane[] Planes = Enum.GetValues<SafetyPlane>();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 36)];

    // Random burns would nearly always pass or fail by far. So ε is put just above what the judge measured, where
    // the certificate must refuse, and somewhat below it, where a certificate of any use must pass.
    [Theory, MemberData(nameof(Seeds))]
    public void The_certificate_never_passes_what_dense_nonlinear_sampling_fails(int seed)
    {
        var (problem, burns) = Draw(seed);
        var least = PlanJudge.Judge(problem, burns, problem.Forces).Passive.Separation;
        Certificate Check(double separation) =>
            Certificate.Check(problem with { Safety = problem.Safety with { Separation = separation } }, burns);

        var refusal = Check(least + 0.02);

        Assert.False(refusal.Safe, $"{least} m was certified with a margin of {refusal.Margin} m");
        if (least > 10 && problem.Safety.Drift == DriftModel.Modelled && burns[0][0].Duration == 0)
            Assert.True(Check(0.9 * least - 2).Safe, $"{least} m was given a margin of {refusal.Margin} m");
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_order_of_the_spacecraft_does_not_change_the_certificate(int seed)
    {
        var (problem, burns) = Draw(seed);

        var forwards = Certificate.Check(problem, burns);
        var backwards = Certificate.Check(
            problem with { Vehicles = [.. problem.Vehicles.Reverse()] }, [.. burns.Reverse()]);

        Assert.Equal(forwards.Safe, backwards.Safe);
        Assert.Equal(forwards.Margin, backwards.Margin, 0.01);
        Assert.Equal(forwards.MinSeparation, backwards.MinSeparation, 0.01);
    }

    private static (PlanningProblem, IReadOnlyList<IReadOnlyList<Burn>>) Draw(int seed)
    {
        var random = new RandomStream(seed, "certificate");
        var problem = GeneratedSwarm.Draw(seed, mostSpacecraft: 3).Problem;
        var (continuous, full) = (random.Index(4) == 0, random.Index(6) == 0);
        var bus = new Bus { Thruster = new() { Mode = continuous ? ThrustMode.Continuous : ThrustMode.Impulsive } };

        // Wide swarms strain the linear model.
        var width = random.Index(3) == 0 ? 6 : 1;
        problem = problem with
        {
            Forces = full ? ForceSettings.J2 with { SolarPressure = true, ThirdBody = true } : problem.Forces,
            Planner = full ? new() { Dynamics = PlannerDynamics.Full } : problem.Planner,
            Safety = problem.Safety with
            {
                Plane = random.Index(2) == 0 ? SafetyPlane.ThreeD : Planes[random.Index(3)],
                FirstBurnAssumed = random.Index(4) == 0,
                Drift = random.Index(4) == 0 ? DriftModel.Bounded : DriftModel.Modelled,
            },
            Vehicles =
            [
                .. problem.Vehicles.Select(
                    v => GeneratedSwarm.Certain(v.Name, width * v.Estimate.Constants) with { Bus = bus }),
            ],
        };

        var times = problem.BurnTimes;
        var size = width * problem.Safety.Separation / problem.Period;
        Burn At(int i) => new(times[i], random.Normal3(size / 2), continuous ? times[i + 1] - times[i] : 0);
        IReadOnlyList<Burn> Burns() => [.. Enumerable.Range(0, 3).Select(_ => random.Index(times.Count - 1))
            .Append(random.Index(2)).Distinct().Order().Select(At)];
        return (problem, [.. problem.Vehicles.Select(_ => Burns())]);
    }
}
