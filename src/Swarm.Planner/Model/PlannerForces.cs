using System.Runtime.CompilerServices;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The forces that the planner knows of.</summary>
internal sealed class PlannerForces
{
    private readonly Vec3 _pole;
    private readonly double _mu, _oblateness;

    /// <param name="time">When the pole is taken. It moves by less than 0.1″ in a day.</param>
    public PlannerForces(Epoch epoch, ForceSettings truth, PlannerDynamics dynamics, double time = 0)
    {
        var settings = dynamics switch
        {
            PlannerDynamics.Full => truth,
            PlannerDynamics.J2 =>
                ForceSettings.J2 with { Gravity = truth.Gravity, EarthOrientation = truth.EarthOrientation },
            _ => ForceSettings.TwoBody,
        };
        Propagator = new(new(epoch, settings));
        (_mu, _oblateness, _pole) = (Model.Mu, Model.Oblateness, Model.SurroundingsAt(time).ToFixed.Z);
    }

    public Propagator Propagator { get; }

    public ForceModel Model => Propagator.Forces;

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
}
