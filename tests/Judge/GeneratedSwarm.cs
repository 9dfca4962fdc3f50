using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Judge;

/// <summary>
/// A transfer drawn from a seed: a low, geostationary or eccentric orbit, and initial and target orbits scattered in
/// a region that is only as large as it must be for all end arcs to lie 1.9 ε apart.
/// </summary>
internal sealed record GeneratedSwarm(int Seed, string Orbit, PlanningProblem Problem, ForceSettings Forces)
{
    private const double EndArcShare = 1.9;

    public static GeneratedSwarm Draw(int seed, int mostSpacecraft = 40)
    {
        var random = new RandomStream(seed, "generated swarm");
        var (name, orbit) = DrawOrbit(seed % 3, random);
        var reference = orbit.ToState();
        var separation = Math.Round(random.Uniform(10, 100));
        var end = (random.Index(3) == 0 ? random.Uniform(1.5, 3) : 2 + random.Index(2)) * orbit.Period;
        var oblate = random.Index(2) == 0;
        var forces = oblate ? ForceSettings.J2 : ForceSettings.TwoBody;
        var problem = new PlanningProblem
        {
            Epoch = Epoch.Parse("2024-03-01T00:00:00 UTC"),
            Forces = forces,
            Reference = reference,
            ReferenceBallistics = new Bus().Ballistics,
            Period = orbit.Period,
            BurnTimes = BurnGrid.Times(reference, end, Math.PI / (random.Index(4) == 0 ? 9 : 6)),
            End = end,
            Safety = new() { Separation = separation, Horizon = orbit.Period, Sigma = 0 },
            Planner = new() { Dynamics = oblate ? PlannerDynamics.J2 : PlannerDynamics.TwoBody },
            Vehicles = [],
        };
        var vehicles = DrawVehicles(problem, 2 + random.Index(mostSpacecraft - 1), random);
        return new(seed, name, problem with { Vehicles = vehicles }, forces);
    }

    public static Vehicle Certain(string name, IntegrationConstants initial, IntegrationConstants? target = null) =>
        new(name, new Bus(), new(0, initial, 0, [.. new double[Estimate.Size * Estimate.Size]])) { Target = target };

    public GeneratedSwarm With(ThrustMode mode)
    {
        var bus = new Bus { Thruster = new() { Mode = mode } };
        Vehicle[] vehicles = [.. Problem.Vehicles.Select(vehicle => vehicle with { Bus = bus })];
        return this with { Problem = Problem with { Vehicles = vehicles } };
    }

    private static (string, KeplerianElements) DrawOrbit(int kind, RandomStream random)
    {
        var (name, perigee, e, inclination) = kind switch
        {
            0 => ("low", Earth.Radius + random.Uniform(450e3, 900e3), random.Uniform(0, 0.01), random.Uniform(0, 1.8)),
            1 => ("geostationary", 42_164e3, random.Uniform(0, 3e-4), random.Index(2) * random.Uniform(0, 0.01)),
            _ => ("eccentric", Earth.Radius + random.Uniform(600e3, 3000e3), random.Uniform(0.1, 0.75),
                random.Uniform(0, 1.8)),
        };
        double Angle() => random.Uniform(0, Math.Tau);
        return (name, new(perigee / (1 - e), e, inclination, Angle(), Angle(), Angle()));
    }

    private static Vehicle[] DrawVehicles(PlanningProblem problem, int count, RandomStream random)
    {
        var ends = new EndArcs(problem);
        var least = EndArcShare * problem.Safety.Separation;
        var size = 2 * least;
        (IntegrationConstants, Vec3[]) Place(Func<IntegrationConstants, Vec3[]> arcOf, List<Vec3[]> others)
        {
            while (true)
            {
                double Next() => random.Uniform(-size, size);
                var constants = new IntegrationConstants(0, Next(), Next(), Next(), Next(), Next());
                var arc = arcOf(constants);
                if (others.TrueForAll(other => EndArcs.AreApart(arc, other, least)))
                    return (constants, arc);
                size *= 1.002;
            }
        }

        List<Vec3[]> placed = [];
        var vehicles = new Vehicle[count];
        for (var k = 0; k < count; k++)
        {
            var (initial, initialArc) = Place(ends.Initial, placed);
            var (target, targetArc) = Place(ends.Target, placed);
            placed.AddRange(initialArc, targetArc);
            vehicles[k] = Certain($"s{k + 1}", initial, target);
        }

        return vehicles;
    }
}
