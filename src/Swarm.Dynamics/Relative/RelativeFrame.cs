namespace Swarm.Dynamics;

/// <summary>
/// Relative motion about one state of the reference: the maps between inertial states, RTN states and integration
/// constants, and the linear Keplerian solution Ψ. It holds for every inclination and every eccentricity below 1.
/// </summary>
/// <remarks>
/// With λ the argument of latitude, ρ = 1 + e·cos ν, k = e·sin ν, and the constants turned by λ into
/// A = c₃cos λ + c₄sin λ, B = c₃sin λ − c₄cos λ, D = c₅sin λ − c₆cos λ and E = c₅cos λ + c₆sin λ, Ψ(0)·c is
/// <code>
/// R = c₁/ρ − A               R′ = B − k·c₁/(2ρ²)
/// T = (c₂ + (1 + ρ)B)/ρ      T′ = ((1 + ρ)A − 3c₁/2)/ρ + k(c₂ + B)/ρ²
/// N = D/ρ                    N′ = E/ρ + k·D/ρ²
/// </code>
/// where a prime is d/dλ. The paper's secular terms are a shift along the orbit, which <see cref="Drift"/> adds.
/// </remarks>
internal readonly struct RelativeFrame
{
    private readonly double _cos, _sin, _rho, _k, _etaSquared, _driftRate;

    private RelativeFrame(InertialState reference, LatitudeOrigin? latitudeOrigin)
    {
        var (position, velocity) = Reference = reference;
        Axes = RtnFrame.Of(reference);
        SemiMajorAxis = Kepler.SemiMajorAxis(reference);
        MeanMotion = Kepler.MeanMotion(SemiMajorAxis);

        double radius = position.Norm, momentum = radius * velocity.Dot(Axes.Tangential);
        AngularRate = momentum / (radius * radius);
        _rho = momentum * momentum / (Earth.Mu * radius);
        _k = momentum * velocity.Dot(Axes.Radial) / Earth.Mu;
        _etaSquared = _rho * radius / SemiMajorAxis;
        _driftRate = -1.5 * MeanMotion / (_etaSquared * Math.Sqrt(_etaSquared));

        Origin = latitudeOrigin ?? LatitudeOrigin.Suiting(reference);
        var origin = Axes.FromInertial(Origin.Direction ?? new Vec3(-Axes.Normal.Y, Axes.Normal.X, 0));
        var length = Math.Sqrt(origin.X * origin.X + origin.Y * origin.Y);
        (_cos, _sin) = (origin.X / length, -origin.Y / length);
    }

    public InertialState Reference { get; }

    public RtnFrame Axes { get; }

    public double SemiMajorAxis { get; }

    public double MeanMotion { get; }

    /// <summary>The rate at which the frame turns about its normal, dλ/dt, in rad/s.</summary>
    public double AngularRate { get; }

    public LatitudeOrigin Origin { get; }

    /// <summary>η² = 1 − e².</summary>
    public double EtaSquared => _etaSquared;

    /// <summary>From GCRF to axes with x at the origin of λ and z along the orbit's normal.</summary>
    public Matrix3 ToOrbitPlane =>
        new(_cos * Axes.Radial - _sin * Axes.Tangential, _sin * Axes.Radial + _cos * Axes.Tangential, Axes.Normal);

    public double Period => Math.Tau / MeanMotion;

    public double Eccentricity => double.Hypot(_rho - 1, _k);

    /// <summary>λ, in [0, 2π).</summary>
    public double ArgumentOfLatitude => Anomaly.Wrap(Math.Atan2(_sin, _cos));

    /// <summary>(e·cos ω, e·sin ω), with ω counted from the same direction as λ.</summary>
    public (double X, double Y) EccentricityVector => ((_rho - 1) * _cos + _k * _sin, (_rho - 1) * _sin - _k * _cos);

    /// <summary>The change of the constants, in metres, per m/s of a burn along each RTN axis.</summary>
    public Matrix6x3 BurnEffect => new(
        Constants(new(default, new(1, 0, 0))),
        Constants(new(default, new(0, 1, 0))),
        Constants(new(default, new(0, 0, 1))));

    /// <summary>Ψ(0)⁻¹: from an RTN position and velocity to the constants.</summary>
    public Matrix6 InversePsi
    {
        get
        {
            Matrix6 inverse = default;
            for (var j = 0; j < Matrix6.Size; j++)
            {
                var (r, t, n, vr, vt, vn) = IntegrationConstants.Unit(j);
                inverse.SetColumn(j, Constants(new(new(r, t, n), new(vr, vt, vn))));
            }

            return inverse;
        }
    }

    /// <param name="origin">The initial frame's, for any later state. By default, the one that suits this.</param>
    public static RelativeFrame About(InertialState reference, LatitudeOrigin? origin = null) => new(reference, origin);

    /// <summary>The frame <paramref name="dt"/> seconds later on the Keplerian orbit.</summary>
    public RelativeFrame After(double dt) => dt == 0 ? this : new(Kepler.Propagate(Reference, dt), Origin);

    /// <summary>The RTN state of a spacecraft, exactly. The frame turns about its normal only.</summary>
    public RelativeState ToRtn(InertialState state)
    {
        var position = Axes.FromInertial(state.Position - Reference.Position);
        return new(position, Axes.FromInertial(state.Velocity - Reference.Velocity) - Transport(position));
    }

    public InertialState FromRtn(RelativeState rtn) => new(
        Reference.Position + Axes.ToInertial(rtn.Position),
        Reference.Velocity + Axes.ToInertial(rtn.Velocity + Transport(rtn.Position)));

    /// <inheritdoc cref="CurvilinearConstants.Of"/>
    public IntegrationConstants ToConstants(InertialState state) => CurvilinearConstants.Of(this, state);

    /// <inheritdoc cref="CurvilinearConstants.ToState"/>
    public InertialState ToInertial(IntegrationConstants constants) => CurvilinearConstants.ToState(this, constants);

    /// <summary>The position part of Ψ(0)·c.</summary>
    public Vec3 Position(in IntegrationConstants c) => new(
        c.C1 / _rho - (c.C3 * _cos + c.C4 * _sin),
        (c.C2 + (1 + _rho) * (c.C3 * _sin - c.C4 * _cos)) / _rho,
        (c.C5 * _sin - c.C6 * _cos) / _rho);

    /// <summary>Ψ(0)·c.</summary>
    public RelativeState Linear(in IntegrationConstants c)
    {
        double a = c.C3 * _cos + c.C4 * _sin, b = c.C3 * _sin - c.C4 * _cos;
        double d = c.C5 * _sin - c.C6 * _cos, e = c.C5 * _cos + c.C6 * _sin;
        var slope = _k / (_rho * _rho);
        var perRadian = new Vec3(
            b - slope * c.C1 / 2, ((1 + _rho) * a - 1.5 * c.C1) / _rho + slope * (c.C2 + b), e / _rho + slope * d);
        return new(Position(c), AngularRate * perRadian);
    }

    /// <summary>Ψ(0)⁻¹·χ, the inverse of <see cref="Linear"/>.</summary>
    public IntegrationConstants Constants(in RelativeState rtn)
    {
        var (r, t, n) = rtn.Position;
        var (rPrime, tPrime, nPrime) = rtn.Velocity / AngularRate;
        var c1 = 2 * _rho * _rho / _etaSquared * ((1 + _rho) * r + _k * (rPrime - t) + _rho * tPrime);
        double a = c1 / _rho - r, b = rPrime + _k * c1 / (2 * _rho * _rho);
        double d = _rho * n, e = _rho * nPrime - _k * n;
        return new(
            c1, _rho * t - (1 + _rho) * b,
            a * _cos + b * _sin, a * _sin - b * _cos,
            e * _cos + d * _sin, e * _sin - d * _cos);
    }

    /// <summary>The constants after <paramref name="dt"/> seconds of Keplerian drift, with their clock reset.</summary>
    public IntegrationConstants Drift(in IntegrationConstants c, double dt)
    {
        var shift = _driftRate * dt * c.C1;
        var (ex, ey) = EccentricityVector;
        return c with { C2 = c.C2 + shift, C3 = c.C3 + shift * ey, C4 = c.C4 - shift * ex };
    }

    /// <summary><see cref="Drift"/> as a matrix.</summary>
    public Matrix6 Transition(double dt)
    {
        var transition = Matrix6.Identity;
        transition.SetColumn(0, Drift(IntegrationConstants.Unit(0), dt));
        return transition;
    }

    /// <summary>From metres of the constants now to the RTN state <paramref name="dt"/> seconds later.</summary>
    public Matrix6 Psi(double dt)
    {
        var later = After(dt);
        Matrix6 psi = default;
        for (var j = 0; j < Matrix6.Size; j++)
        {
            var (position, velocity) = later.Linear(Drift(IntegrationConstants.Unit(j), dt));
            psi.SetColumn(j, new(position.X, position.Y, position.Z, velocity.X, velocity.Y, velocity.Z));
        }

        return psi;
    }

    // ω × r: the inertial velocity of a point at rest in the turning frame.
    private Vec3 Transport(Vec3 position) => new(-AngularRate * position.Y, AngularRate * position.X, 0);
}
