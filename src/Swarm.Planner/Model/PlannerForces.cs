using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The forces that the planner knows of, split as <see cref="FastFlight"/> needs them.</summary>
internal sealed class PlannerForces
{
    private const double Probe = 1000;

    private readonly Vec3 _pole;
    private readonly double _mu, _oblateness;

    /// <param name="time">When the pole is taken. It moves by less than 0.1″ in a day.</param>
    public PlannerForces(Epoch epoch, ForceSettings truth, PlannerDynamics dynamics, double time = 0)
    {
        var settings = dynamics switch
        {
            PlannerDynamics.Full => truth with { Degree = Math.Min(truth.Degree, 2), Order = 0 },
            PlannerDynamics.J2 =>
                ForceSettings.J2 with { Gravity = truth.Gravity, EarthOrientation = truth.EarthOrientation },
            _ => ForceSettings.TwoBody,
        };
        Model = new(epoch, settings);
        (_mu, _oblateness, _pole) = (Model.Mu, Model.Oblateness, Model.SurroundingsAt(time).ToFixed.Z);
    }

    public ForceModel Model { get; }

    /// <summary>The point mass and J2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Gravity(Vec3 position)
    {
        var square = position.Dot(position);
        var inverseSquare = 1 / square;
        var central = -_mu * inverseSquare * inverseSquare * Math.Sqrt(square);
        var (bulge, z) = (_oblateness * inverseSquare * central, position.Dot(_pole));
        return (central + bulge * (1 - 5 * z * z * inverseSquare)) * position + 2 * bulge * z * _pole;
    }

    /// <summary>Everything but <see cref="Gravity"/>, to first order about one state of the reference.</summary>
    public SmallForces SmallAt(double time, InertialState reference)
    {
        if (!Model.IsPerturbed)
            return default;

        // One lane each: a body without area at the reference, then moved along x, y, z and up; then one with drag,
        // the same moved up, and one with solar pressure.
        var up = reference.Position.Unit;
        Lanes3 offsets = new(
            Vector512.Create(0, 1, 0, 0, up.X, 0, up.X, 0),
            Vector512.Create(0, 0, 1, 0, up.Y, 0, up.Y, 0),
            Vector512.Create(0, 0, 0, 1, up.Z, 0, up.Z, 0));
        var pull = Model.Perturbations(
            Model.SurroundingsAt(time),
            ((Lanes3)reference.Position).Plus(Probe, offsets),
            reference.Velocity,
            Vector512.Create(0, 0, 0, 0, 0, 1, 1, 0.0),
            Vector512.Create(0, 0, 0, 0, 0, 0, 0, 1.0));
        var (tide, drag, thinner) = (pull[0], pull[5] - pull[0], pull[6] - pull[4]);

        // Far above the atmosphere the difference is rounding, and so would its slope be.
        var slope = thinner.Norm > 1e-14 ? Math.Log(thinner.Norm / drag.Norm) / Probe : 0;
        return new(tide, Slope(pull[1]), Slope(pull[2]), Slope(pull[3]), drag, slope, pull[7] - tide);

        Vec3 Slope(Vec3 moved) => (moved - tide) / Probe;
    }
}

/// <summary>The small forces near the reference at one instant, in GCRF.</summary>
/// <param name="Tide">The pull of the Sun and the Moon.</param>
/// <param name="AlongX">The tide's change per metre along x.</param>
/// <param name="Drag">Per unit of C_d·A/m.</param>
/// <param name="DragSlope">The change of the density's logarithm per metre of height.</param>
/// <param name="Sunlight">Per unit of C_r·A/m.</param>
internal readonly record struct SmallForces(
    Vec3 Tide, Vec3 AlongX, Vec3 AlongY, Vec3 AlongZ, Vec3 Drag, double DragSlope, Vec3 Sunlight)
{
    /// <summary>The forces a share of the way from one instant to the next, through this angle of orbit.</summary>
    public static SmallForces Between(in SmallForces a, in SmallForces b, double share, double angle)
    {
        // Drag turns with the velocity, and a chord is shorter than its arc.
        var bow = 1 + share * (1 - share) * angle * angle / 2;
        return new(
            Mix(a.Tide, b.Tide), Mix(a.AlongX, b.AlongX), Mix(a.AlongY, b.AlongY), Mix(a.AlongZ, b.AlongZ),
            bow * Mix(a.Drag, b.Drag), double.Lerp(a.DragSlope, b.DragSlope, share), Mix(a.Sunlight, b.Sunlight));

        Vec3 Mix(Vec3 from, Vec3 to) => from + share * (to - from);
    }
}
