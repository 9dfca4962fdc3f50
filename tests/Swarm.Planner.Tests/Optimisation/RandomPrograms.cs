using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

/// <summary>Cone programs shaped like the planner's, built around known burns so that they are feasible.</summary>
internal static class RandomPrograms
{
    /// <summary>Vehicles with six terminal rows each, and separation-like rows between pairs of them.</summary>
    public static ConeProgram Transfer(int seed, CostKind cost, int vehicles, int inequalities)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        Vec3 Vector() => new(Between(-1, 1), Between(-1, 1), Between(-1, 1));

        var e = seed % 3 == 0 ? 0 : Between(0, 0.8);
        var frame = RelativeFrame.About(new KeplerianElements(7e6 / (1 - e), e, 1, 2, 3, Between(0, 6)).ToState());
        var end = 2 * frame.Period;
        var times = BurnGrid.Times(frame.Reference, end, Math.PI / 6);
        var effects = Array.ConvertAll(times, t => frame.After(t).BurnEffect);

        var program = new ConeProgram(cost);
        var known = new Vec3[vehicles * times.Length];
        for (var burn = 0; burn < known.Length; burn++)
        {
            known[burn] = random.Next(3) == 0 ? 0.02 * Vector() : default;
            var cap = seed % 2 == 0 ? 0.04 : double.PositiveInfinity;
            program.AddBurn(burn / times.Length, burn % times.Length, seed % 5 == 0 ? Between(1, 2) : 1, cap);
        }

        IEnumerable<ConeTerm> Terms(int vehicle, int burns, double at, IntegrationConstants gradient, double norm) =>
            from i in Enumerable.Range(0, burns)
            let effect = frame.Transition(at - times[i]) * effects[i]
            select new ConeTerm(vehicle * times.Length + i, effect.TransposeTimes(gradient), norm);
        double Value(ConeTerm[] terms) => terms.Sum(t => t.Linear.Dot(known[t.Burn]) - t.Norm * known[t.Burn].Norm);

        for (var row = 0; row < 6 * vehicles; row++)
        {
            ConeTerm[] terms = [.. Terms(row / 6, times.Length, end, IntegrationConstants.Unit(row % 6), 0)];
            program.AddEquality(terms, Value(terms));
        }

        for (var row = 0; row < inequalities; row++)
        {
            var (first, at) = (random.Next(vehicles), Between(end, 1.5 * end));
            var norm = seed % 4 < 2 ? 0 : Between(0, 100);
            var gradient = frame.After(at).Psi(0).Row(random.Next(3));
            ConeTerm[] terms =
            [
                .. Terms(first, random.Next(times.Length), at, gradient, norm),
                .. Terms((first + 1) % vehicles, random.Next(times.Length), at, -1 * gradient, norm),
            ];

            // One soft row in five asks for more than the known burns give.
            var soft = row % 5 == 0;
            var bound = Value(terms) - Between(soft ? -100 : 0, 300);
            program.AddAtLeast(terms, bound, soft ? Math.Pow(10, Between(-5, 0)) : double.PositiveInfinity);
        }

        return program;
    }
}
