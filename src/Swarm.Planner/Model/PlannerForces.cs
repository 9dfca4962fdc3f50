using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The forces that the planner knows of, split as <see cref="FastFlight"/> needs them.</summary>
internal sealed class PlannerForces
{
    // Whatever the field's own J2 and pole add to this is taken up by the residual.
    private const double NominalJ2 = 1.08262668e-3;
    private const double Probe = 1000;

    private readonly ForceModel withoutDrag;
    private readonly double oblateness;

    public PlannerForces(Epoch epoch, ForceSettings truth, PlannerDynamics dynamics)
    {
        var settings = dynamics switch
        {
            PlannerDynamics.Full => truth with { Degree = Math.Min(truth.Degree, 2), Order = 0 },
            PlannerDynamics.J2 =>
                ForceSettings.J2 with { Gravity = truth.Gravity, EarthOrientation = truth.EarthOrientation },
            _ => ForceSettings.TwoBody,
        };
        Model = new(epoch, settings);
        withoutDrag = settings.Drag ? new(epoch, settings with { Drag = false }) : Model;
        oblateness = settings.Degree < 2 ? 0 : 1.5 * NominalJ2 * Earth.Radius * Earth.Radius;
        ArePerturbed = settings.Degree >= 2 || settings.Drag || settings.SolarPressure || settings.ThirdBody;
    }

    public ForceModel Model { get; }

    public bool ArePerturbed { get; }

    /// <summary>The point mass, and J2 about the z axis.</summary>
    public Vec3 Gravity(Vec3 position)
    {
        var inverseSquare = 1 / position.Dot(position);
        var central = -Earth.Mu * inverseSquare * Math.Sqrt(inverseSquare);
        var j2 = oblateness * inverseSquare;
        var scale = central * (1 + j2 * (1 - 5 * position.Z * position.Z * inverseSquare));
        return new(scale * position.X, scale * position.Y, (scale + 2 * j2 * central) * position.Z);
    }

    /// <summary>Everything but <see cref="Gravity"/>, to first order about one state of the reference.</summary>
    public SmallForces SmallAt(double time, InertialState reference)
    {
        if (!ArePerturbed)
            return default;

        var residual = Residual(Vec3.Zero, default);
        var sunlight = Model.Settings.SolarPressure ? Residual(Vec3.Zero, new(0, 1)) - residual : Vec3.Zero;
        Vec3 drag = default;
        double dragSlope = 0;
        if (Model.Settings.Drag)
        {
            drag = Model.DragPerUnitBallistic(time, reference);
            var above = reference with { Position = reference.Position + Probe * reference.Position.Unit };
            var thinner = Model.DragPerUnitBallistic(time, above).Norm;
            dragSlope = thinner > 0 ? Math.Log(thinner / drag.Norm) / Probe : 0;
        }

        return new(
            residual, Slope(new(1, 0, 0)), Slope(new(0, 1, 0)), Slope(new(0, 0, 1)), drag, dragSlope, sunlight);

        Vec3 Slope(Vec3 axis) => (Residual(Probe * axis, default) - residual) / Probe;

        Vec3 Residual(Vec3 offset, Ballistics ballistics)
        {
            var state = reference with { Position = reference.Position + offset };
            return withoutDrag.Acceleration(time, state, ballistics) - Gravity(state.Position);
        }
    }
}

/// <summary>The small forces near the reference at one instant, in GCRF.</summary>
/// <param name="Residual">What acts on any body beyond nominal J2: the Sun, the Moon and the pole's tilt.</param>
/// <param name="AlongX">The residual's change per metre along x.</param>
/// <param name="Drag">Per unit of C_d·A/m.</param>
/// <param name="DragSlope">The change of the density's logarithm per metre of height.</param>
/// <param name="Sunlight">Per unit of C_r·A/m.</param>
internal readonly record struct SmallForces(
    Vec3 Residual, Vec3 AlongX, Vec3 AlongY, Vec3 AlongZ, Vec3 Drag, double DragSlope, Vec3 Sunlight)
{
    /// <summary>The forces a share of the way from one instant to the next, through this angle of orbit.</summary>
    public static SmallForces Between(in SmallForces a, in SmallForces b, double share, double angle)
    {
        // Drag turns with the velocity, and a chord is shorter than its arc.
        var bow = 1 + share * (1 - share) * angle * angle / 2;
        return new(
            Mix(a.Residual, b.Residual), Mix(a.AlongX, b.AlongX), Mix(a.AlongY, b.AlongY), Mix(a.AlongZ, b.AlongZ),
            bow * Mix(a.Drag, b.Drag), double.Lerp(a.DragSlope, b.DragSlope, share), Mix(a.Sunlight, b.Sunlight));

        Vec3 Mix(Vec3 from, Vec3 to) => from + share * (to - from);
    }
}
