using MathNet.Numerics.LinearAlgebra;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Truth;

namespace Swarm.Agents.Tests;

/// <summary>A deputy's filter, fed by the true world.</summary>
internal sealed class FilterFlight
{
    public static readonly Bus Visors = new()
    {
        Thruster = new() { MinImpulse = 1e-3, ImpulseStep = 6e-5, MagnitudeError = 0.05, DirectionError = 3e-4 },
        Navigation = new() { Position = 1, Velocity = 0.01, RelativePosition = 0.01, RelativeVelocity = 25e-6 },
    };

    private readonly TruthWorld _world;
    private readonly NavigationSetup _setup;
    private double _nextFix;

    public FilterFlight(
        long seed, string orbit = "sun-synchronous", NavigationRole role = NavigationRole.Deputy, Bus? bus = null,
        ForceSettings? forces = null, params Fault[] faults)
    {
        (bus, forces) = (bus ?? Visors, forces ?? ForceSettings.Full);
        var (reference, referenceBus) = (TestOrbits.Named(orbit), bus with { Area = 0.285 });

        // The real coefficients differ from those on board by as much as the filter allows for.
        var random = new RandomStream(seed, "bus");
        var real = bus with
        {
            DragCoefficient = bus.DragCoefficient * (1 + 0.1 * random.Normal()),
            Reflectivity = bus.Reflectivity * (1 + 0.1 * random.Normal()),
        };
        TrueDrag = real.Ballistics.Drag - referenceBus.Ballistics.Drag;
        var truth = new TruthSetup
        {
            Epoch = TestOrbits.Epoch,
            Forces = forces,
            Reference = reference,
            Chief = "chief",
            Spacecraft = [new("chief", referenceBus, default), new("deputy", real, new(0, -100, 0, 200, 0, 200))],
            Seed = seed,
        };
        _world = new(truth, new FaultSchedule(faults));
        _setup = new(TestOrbits.Epoch, forces, bus, referenceBus, role, reference);
        Filter = new(_setup);
    }

    public NavigationFilter Filter { get; private set; }

    public bool HearsChief { get; set; } = true;

    /// <summary>The true C_d·A/m less the reference's.</summary>
    public double TrueDrag { get; }

    public NavigationSolution Solution => Filter.Predict(_world.Now);

    public IntegrationConstants Error =>
        Solution.Estimate.Constants - RelativeFrame.About(_world.Reference).ToConstants(_world.StateOf(1));

    /// <summary>The normalised estimation error squared of the six constants.</summary>
    public double Nees
    {
        get
        {
            var (covariance, error) = (Solution.Estimate.Covariance, Vector<double>.Build.Dense(Error.ToArray()));
            var matrix = Matrix<double>.Build.Dense(6, 6, (i, j) => covariance[i * Estimate.Size + j]);
            return error * matrix.Cholesky().Solve(error);
        }
    }

    public FilterFlight To(double time)
    {
        for (; _nextFix <= time; _nextFix += GnssFix.Interval)
        {
            _world.AdvanceTo(_nextFix);
            if (_world.Fix(1) is not { } fix)
                continue;
            if (_setup.Role == NavigationRole.VirtualDeputy)
                Filter.Update(fix, _world.Reference);
            else
                Filter.Update(fix, HearsChief ? _world.Fix(0) : null);
        }

        _world.AdvanceTo(time);
        return this;
    }

    public FilterFlight Fire(Burn burn)
    {
        To(burn.Time);
        _world.Fire(1, burn, planVersion: 0);
        Filter.Burned(burn);
        return this;
    }

    public void Crash() => Filter = new(_setup);
}
