using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Truth;

namespace Swarm.Agents.Tests;

/// <summary>A three-orbit plan with given burns, and nonlinear propagation to judge its tracking by.</summary>
internal sealed class TrackedTransfer
{
    private static readonly IntegrationConstants Initial = new(0, -100, 0, 200, 0, 200);

    private readonly Propagator _propagator;
    private readonly InertialState _reference;
    private readonly TrackingSetup _setup;

    public TrackedTransfer(
        string orbit = "sun-synchronous", Thruster? thruster = null, double allowance = 5,
        SafetyPlane plane = SafetyPlane.RadialNormal)
    {
        var (forces, bus) = (ForceSettings.J2 with { Drag = true }, new Bus { Thruster = thruster ?? new() });
        (_propagator, _reference) = (new(new(TestOrbits.Epoch, forces)), TestOrbits.Named(orbit));
        var frame = RelativeFrame.About(_reference);
        Times = BurnGrid.Times(_reference, 3 * frame.Period, Math.PI / 6);
        var safety = new SafetySettings { Separation = 5, Horizon = frame.Period, Plane = plane };
        _setup = new(
            "deputy", TestOrbits.Epoch, forces, bus, bus, safety, new(), Times[^1], frame.Origin);

        var continuous = bus.Thruster.Mode == ThrustMode.Continuous;
        Burn At(int i, Vec3 metres) =>
            new(Times[i], frame.MeanMotion * metres, continuous ? Times[i + 1] - Times[i] : 0);
        Burn[] burns = [At(3, new(0, 10, 20)), At(9, new(0, -20, -20)), At(15, new(0, 10, 20))];
        var flown = Fly(default, burns, Times);
        var waypoints = Times.Select((time, i) => new Waypoint(time, flown[i].Constants, allowance));
        Plan = new("deputy", flown[^1].Constants, burns, [.. waypoints], flown[^1].Constants, 0);
    }

    public double[] Times { get; }

    public VehiclePlan Plan { get; }

    /// <summary>The context at an instant, after starting with this error and flying these burns.</summary>
    public TrackingContext Context(
        IntegrationConstants error, double drag = 0, int instant = 0, IEnumerable<Burn>? flown = null,
        double sigma = 0)
    {
        var now = Fly(error, [.. flown ?? Plan.Burns], Times, drag)[instant];
        var covariance = Enumerable.Range(0, 49).Select(cell => cell % 8 == 0 && cell < 48 ? sigma * sigma : 0);
        var estimate = new Estimate(Times[instant], now.Constants, drag, [.. covariance]);
        return new(_setup, Times[instant..], new(estimate, now.Reference), Plan);
    }

    /// <summary>The constants after the last burn.</summary>
    public IntegrationConstants Final(IntegrationConstants error, IReadOnlyList<Burn> burns, double drag = 0) =>
        Fly(error, burns, [.. Times, Times[^1]], drag)[^1].Constants;

    /// <summary>How far the drift after an instant strays from the planned one, sampled every 3° or finer.</summary>
    public double Stray(IntegrationConstants error, IReadOnlyList<Burn> burns, int instant)
    {
        var times = BurnGrid.Times(_reference, Times[^1] + _setup.Safety.Horizon, Math.PI / 60);
        times = [.. times.Union(Times).Order()];
        Burn[] Made(IEnumerable<Burn> all) => [.. all.Where(burn => burn.Time <= Times[instant])];
        return Fly(error, Made(burns), times).Zip(Fly(default, Made(Plan.Burns), times), times)
            .Where(sample => sample.Third >= Times[instant])
            .Max(sample => _setup.Safety.Plane.Project(sample.First.Position - sample.Second.Position).Norm);
    }

    /// <summary>The spacecraft just before each of these times, among which are all that start or end a burn.</summary>
    private List<Sample> Fly(IntegrationConstants error, IReadOnlyList<Burn> burns, double[] times, double drag = 0)
    {
        InertialState[] states = [_reference, RelativeFrame.About(_reference).ToInertial(Initial + error)];
        var ballistics = _setup.Bus.Ballistics;
        List<Sample> samples = [];
        foreach (var (i, time) in times.Index())
        {
            var frame = RelativeFrame.About(states[0]);
            samples.Add(new(states[0], frame.ToConstants(states[1]), frame.ToRtn(states[1]).Position));
            if (i + 1 == times.Length)
                break;
            var burn = burns.FirstOrDefault(burn => burn.Time == time || (burn.Time < time && time < burn.End - 1e-6));
            if (burn.Duration == 0)
                states[1] = states[1].Kicked(burn.Rtn);
            _propagator.Advance(
                states, [ballistics, ballistics with { Drag = ballistics.Drag + drag }], time, times[i + 1],
                [default, burn.Duration > 0 ? burn.Rtn / burn.Duration : default]);
        }

        return samples;
    }

    private sealed record Sample(InertialState Reference, IntegrationConstants Constants, Vec3 Position);
}
