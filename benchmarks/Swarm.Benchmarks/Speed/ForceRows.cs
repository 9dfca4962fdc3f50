using Swarm.Dynamics;

namespace Swarm.Benchmarks;

/// <summary>Gravity at 60×60 beside GeographicLib, and all forces, on states spread over a low orbit.</summary>
internal sealed class ForceRows : ISpeedRows
{
    private const int Degree = 60;
    private const int Count = 64;
    private const double Agreement = 1e-12;

    private static readonly Epoch Start = Epoch.Parse("2024-01-01T00:00:00 GPS");
    private static readonly Ballistics[] Surfaces = [.. Enumerable.Repeat(new Bus().Ballistics, Count)];

    public string Name => "forces";

    public int Order => 60;

    public IEnumerable<SpeedRow> Measure(Lazy<double> yardstick)
    {
        var settings = ForceSettings.Full with { Gravity = Field(), Degree = Degree, Order = Degree, Eclipses = true };
        var forces = new ForceModel(Start, settings);

        // At 400 km the atmosphere model still has its dearer, lower part to compute.
        var states = Enumerable.Range(0, Count)
            .Select(i => new KeplerianElements(Earth.Radius + 400e3, 0.001, 1.7, i, 0, 0.1 * i).ToState()).ToArray();
        var blocks = new StateBlock[Count / Propagator.BlockSize];
        for (var b = 0; b < blocks.Length; b++)
            blocks[b].Load(b * Propagator.BlockSize, states, Surfaces, []);

        var (expected, peer) = GeographicLib.Evaluate(settings.Gravity, states.Select(state => state.Position));
        var series = settings.Gravity.BeyondJ2(Degree, Degree);
        Lanes3 Gravity(in Lanes3 itrf) => forces.Dominant(new(0, 0, 1), itrf) + series.Acceleration(itrf);

        var results = new Vec3[Count];
        var single = PerState(() =>
        {
            for (var i = 0; i < Count; i++)
                results[i] = Gravity(states[i].Position)[0];
        });
        Compare(results, expected);
        yield return new("60×60 gravity, one point", single, single / peer, 1, "× GeographicLib");

        Array.Clear(results);
        var batched = PerState(() =>
        {
            for (var b = 0; b < blocks.Length; b++)
                Store(Gravity(blocks[b].Position), b, results);
        });
        Compare(results, expected);
        yield return new("60×60 gravity, per point in batches of 8", batched, batched / peer, 0.25, "× GeographicLib");

        var all = PerState(() =>
        {
            for (var b = 0; b < blocks.Length; b++)
            {
                var (now, block) = (forces.SurroundingsAt(b), blocks[b]);
                var rest = forces.Perturbations(now, block.Position, block.Velocity, block.DragArea, block.SolarArea);
                Store(forces.Dominant(now.ToFixed.Z, block.Position) + rest, b, results);
            }
        });
        yield return new("All forces at 60×60, per state in batches of 8", all, 1e6 * all, 4, "µs");
    }

    private static double PerState(Action work) => Timing.Warm(work) / Count;

    private static void Store(in Lanes3 accelerations, int block, Vec3[] results)
    {
        for (var lane = 0; lane < Propagator.BlockSize; lane++)
            results[block * Propagator.BlockSize + lane] = accelerations[lane];
    }

    private static void Compare(Vec3[] ours, Vec3[] theirs)
    {
        if (!Enumerable.Range(0, Count).All(i => (ours[i] - theirs[i]).Norm <= Agreement))
            throw new InvalidOperationException("GeographicLib and our gravity disagree.");
    }

    // EGM96 as far as it is built in, and then coefficients of the size that Kaula's rule gives.
    private static GravityField Field()
    {
        var known = GravityField.Egm96;
        (double, double) Term(int n, int m) => n <= known.MaxDegree
            ? known[n, m]
            : (1e-5 / (n * n) * Math.Cos(n * m), 1e-5 / (n * n) * Math.Sin(n * m));
        (double, double)[] Row(int n) => [.. Enumerable.Range(0, n + 1).Select(m => Term(n, m))];
        return new("Kaula", known.Mu, known.Radius, [.. Enumerable.Range(0, Degree + 1).Select(Row)]);
    }
}
