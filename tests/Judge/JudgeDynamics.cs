using Swarm.Dynamics;

namespace Swarm.Judge;

/// <summary>
/// Moves the judge's bodies. A point mass and J2 are integrated here, by the classical Runge-Kutta method, so
/// that they share no code with the planner. Fuller forces go to the propagator.
/// </summary>
internal sealed class JudgeDynamics(Epoch epoch, ForceSettings forces)
{
    private const double J2 = 1.0826267e-3;

    private readonly Vec3 _pole = Pole((epoch - Epoch.Parse("2000-01-01T12:00:00 TT")) / (36525 * 86400.0));

    private readonly Propagator? _propagator =
        forces is { Degree: < 2 } or { Degree: 2, Order: 0 }
        && forces is { Drag: false, SolarPressure: false, ThirdBody: false }
            ? null
            : new(new ForceModel(epoch, forces));

    public void Advance(List<JudgedBody> bodies, double from, double to)
    {
        if (_propagator is null)
        {
            foreach (var body in bodies)
                body.State = Step(body.State, body.Thrust, to - from);
            return;
        }

        InertialState[] states = [.. bodies.Select(body => body.State)];
        _propagator.Advance(
            states, [.. bodies.Select(body => body.Ballistics)], from, to, [.. bodies.Select(body => body.Thrust)]);
        for (var i = 0; i < states.Length; i++)
            bodies[i].State = states[i];
    }

    // Precession and the largest nutation term, good to an arcsecond. About the z axis instead, a tenth of a degree
    // away, the judge would differ from the truth by decimetres.
    private static Vec3 Pole(double centuries)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(125.04 - 1934.14 * centuries));
        var arcseconds = new Vec3(2004.19 * centuries - 6.84 * sin, 9.21 * cos - 22.41 * centuries * centuries, 0);
        return (double.DegreesToRadians(1.0 / 3600) * arcseconds + new Vec3(0, 0, 1)).Unit;
    }

    private InertialState Step(InertialState state, Vec3 thrust, double h)
    {
        var (r, v1) = state;
        var a1 = Acceleration(r, v1, thrust);
        var v2 = v1 + h / 2 * a1;
        var a2 = Acceleration(r + h / 2 * v1, v2, thrust);
        var v3 = v1 + h / 2 * a2;
        var a3 = Acceleration(r + h / 2 * v2, v3, thrust);
        var v4 = v1 + h * a3;
        var a4 = Acceleration(r + h * v3, v4, thrust);
        return new(r + h / 6 * (v1 + 2 * v2 + 2 * v3 + v4), v1 + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4));
    }

    private Vec3 Acceleration(Vec3 r, Vec3 v, Vec3 thrust)
    {
        var square = r.Dot(r);
        var oblate = forces.Degree < 2 ? 0 : 1.5 * J2 * Earth.Radius * Earth.Radius / square;
        var height = r.Dot(_pole);
        var pull = (1 + oblate * (1 - 5 * height * height / square)) * r + 2 * oblate * height * _pole;
        var gravity = -Earth.Mu / (square * Math.Sqrt(square)) * pull;
        return thrust == default ? gravity : gravity + RtnFrame.Of(new(r, v)).ToInertial(thrust);
    }
}
