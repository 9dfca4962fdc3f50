namespace Swarm.Dynamics;

/// <summary>One spacecraft's hardware, in SI units.</summary>
internal sealed record Bus
{
    public double Mass { get; init; } = 12;

    public double Area { get; init; } = 0.206;

    /// <summary>The mean area while it has no attitude control. Null where that is no different.</summary>
    public double? TumblingArea { get; init; }

    /// <summary>One sigma of area over mass, as a fraction of it. One draw scales both areas.</summary>
    public double BallisticError { get; init; }

    public double DragCoefficient { get; init; } = 2.3;

    public double Reflectivity { get; init; } = 1.88;

    public Thruster Thruster { get; init; } = new();

    public Navigation Navigation { get; init; } = new();

    public Ballistics Ballistics => BallisticsWith(Area);

    /// <summary>In safe mode and after a crash. Null without a tumbling area.</summary>
    public Ballistics? TumblingBallistics => TumblingArea is { } area ? BallisticsWith(area) : null;

    private Ballistics BallisticsWith(double area) => new(DragCoefficient * area / Mass, Reflectivity * area / Mass);
}

/// <summary>How strongly surface forces act: C_d·A/m and C_r·A/m, in m²/kg.</summary>
internal readonly record struct Ballistics(double Drag, double SolarPressure);

internal enum ThrustMode
{
    /// <summary>Each burn acts at once.</summary>
    Impulsive,

    /// <summary>Each burn is a constant acceleration from its instant to the next.</summary>
    Continuous,
}

/// <summary>A thruster's limits, and its errors as one sigma.</summary>
internal sealed record Thruster
{
    public ThrustMode Mode { get; init; }

    /// <summary>Newtons.</summary>
    public double MaxThrust { get; init; } = double.PositiveInfinity;

    /// <summary>The least impulse that it can give, in N·s.</summary>
    public double MinImpulse { get; init; }

    /// <summary>The step in which impulses grow above the least, in N·s.</summary>
    public double ImpulseStep { get; init; }

    /// <summary>A fraction of the burn.</summary>
    public double MagnitudeError { get; init; }

    /// <summary>Radians, about each of the two axes across the burn.</summary>
    public double DirectionError { get; init; }

    /// <summary>The nearest burn that the thruster can give a spacecraft of this mass, which may be none.</summary>
    public Vec3 Quantise(Vec3 deltaV, double mass)
    {
        var wanted = deltaV.Norm * mass;
        if (wanted == 0 || wanted < MinImpulse / 2)
            return Vec3.Zero;
        var above = Math.Max(0, wanted - MinImpulse);
        var given = MinImpulse + (ImpulseStep > 0 ? Math.Round(above / ImpulseStep) * ImpulseStep : above);
        return given / wanted * deltaV;
    }
}

/// <summary>A GNSS receiver's errors as one sigma per axis, in m and m/s.</summary>
internal sealed record Navigation
{
    public double Position { get; init; }

    public double Velocity { get; init; }

    /// <summary>Of a differential fix against the chief.</summary>
    public double RelativePosition { get; init; }

    /// <summary>Of a differential fix against the chief.</summary>
    public double RelativeVelocity { get; init; }

    /// <summary>In seconds, of each error as a first-order Gauss-Markov process. Zero is white noise.</summary>
    public double CorrelationTime { get; init; }

    /// <summary>The correlation φ between the errors of one fix and the next.</summary>
    public double Correlation => CorrelationTime > 0 ? Math.Exp(-GnssFix.Interval / CorrelationTime) : 0;

    /// <summary>
    /// What a filter that takes errors as white must multiply each sigma by. White noise of (1 + φ)/(1 − φ) times the
    /// variance has at least the true power at every frequency, so the filter's covariance stays a bound.
    /// </summary>
    public double Inflation => Math.Sqrt((1 + Correlation) / (1 - Correlation));
}
