namespace Swarm.Dynamics;

/// <summary>How the Earth stands at one instant, as the three rotations of the IERS conventions.</summary>
/// <param name="Intermediate">Precession and nutation.</param>
/// <param name="Ut1Days">Days of UT1 since 2000-01-01T12:00:00, which give the Earth's turn about its axis.</param>
/// <param name="PolarMotion">From the axis of rotation to the crust.</param>
internal readonly record struct EarthAttitude(Matrix3 Intermediate, double Ut1Days, Matrix3 PolarMotion)
{
    /// <summary>The modified Julian date from which <see cref="Ut1Days"/> counts.</summary>
    public const double Origin = 51544.5;

    /// <summary>The Earth rotation angle.</summary>
    public double Angle =>
        Math.Tau * (Ut1Days - Math.Floor(Ut1Days) + (0.7790572732640 + 0.00273781191135448 * Ut1Days));

    /// <summary>From GCRF to the Earth-fixed frame, ITRF.</summary>
    public Matrix3 ToFixed => PolarMotion * (Matrix3.AboutZ(Angle) * Intermediate);

    /// <summary>The Earth's angular velocity in GCRF.</summary>
    public Vec3 Spin => Earth.RotationRate * Intermediate.Z;

    /// <exception cref="InputException">The orientation data do not cover the instant.</exception>
    public static EarthAttitude At(Epoch epoch, EarthOrientation orientation)
    {
        var (poleX, poleY, ut1MinusTai) = orientation.At(epoch);
        var ut1 = (epoch + ut1MinusTai).ToCalendar(TimeScale.Tai);
        return new(
            CelestialFrames.Intermediate(epoch.Centuries),
            ut1.Day - Origin + (ut1.Second + ut1.Fraction) / CalendarTime.SecondsPerDay,
            Matrix3.AboutX(-poleY) * Matrix3.AboutY(-poleX));
    }

    /// <summary>The attitude a fraction of the way to another, which is some minutes later.</summary>
    public EarthAttitude Towards(in EarthAttitude next, double fraction)
    {
        var (a, b) = (Intermediate, next.Intermediate);
        return new(
            new(a.X + fraction * (b.X - a.X), a.Y + fraction * (b.Y - a.Y), a.Z + fraction * (b.Z - a.Z)),
            Ut1Days + fraction * (next.Ut1Days - Ut1Days),
            PolarMotion);
    }

    /// <summary>The GCRF state of a position and velocity given in ITRF.</summary>
    public InertialState FromFixed(Vec3 position, Vec3 velocity)
    {
        var toInertial = ToFixed.Transposed;
        return new(toInertial * position, toInertial * velocity + Spin.Cross(toInertial * position));
    }
}
