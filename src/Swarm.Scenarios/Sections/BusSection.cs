using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads <c>bus</c> and <c>spacecraft.NAME.bus</c>, each over the hardware that it inherits.</summary>
internal static class BusSection
{
    // A bare solar sail has under 200 m²/kg.
    private const double MaxAreaToMass = 1000;

    private static readonly Interval Coefficient = new(0, 10);
    private static readonly Interval UpToHalf = new(0, 0.5, "between 0 and 50 %");
    private static readonly Interval PositionError = new(0, 10e3);
    private static readonly Interval VelocityError = new(0, 100);

    public static Bus Read(Section bus, Bus inherited)
    {
        var read = new Bus
        {
            Mass = bus["mass"].Quantity(Dimension.Mass, Interval.Positive) ?? inherited.Mass,
            Area = bus["area"].Quantity(Dimension.Area, Interval.NotNegative) ?? inherited.Area,
            TumblingArea =
                bus["tumbling-area"].Quantity(Dimension.Area, Interval.NotNegative) ?? inherited.TumblingArea,
            BallisticError = bus["ballistic-error"].Quantity(Dimension.Fraction, UpToHalf) ?? inherited.BallisticError,
            DragCoefficient =
                bus["drag-coefficient"].Quantity(Dimension.Number, Coefficient) ?? inherited.DragCoefficient,
            Reflectivity = bus["reflectivity"].Quantity(Dimension.Number, Coefficient) ?? inherited.Reflectivity,
            Thruster = Thruster(bus["thruster"].Section(), inherited.Thruster),
            Navigation = Navigation(bus["navigation"].Section(), inherited.Navigation),
        };
        if (AreaToMass(read) > MaxAreaToMass && AreaToMass(read) != AreaToMass(inherited))
            bus.Self.Refuse($"the area must be at most {MaxAreaToMass} m2 for each kg of mass");
        return read;
    }

    private static double AreaToMass(Bus bus) => Math.Max(bus.Area, bus.TumblingArea ?? 0) / bus.Mass;

    private static Thruster Thruster(Section thruster, Thruster inherited) => new()
    {
        Mode = thruster["mode"].Choice<ThrustMode>() ?? inherited.Mode,
        MaxThrust = thruster["max-thrust"].Limit(Dimension.Force) ?? inherited.MaxThrust,
        MinImpulse = thruster["min-impulse"].Quantity(Dimension.Impulse, Interval.NotNegative) ?? inherited.MinImpulse,
        ImpulseStep =
            thruster["impulse-step"].Quantity(Dimension.Impulse, Interval.NotNegative) ?? inherited.ImpulseStep,
        MagnitudeError = thruster["magnitude-error"].Quantity(Dimension.Fraction, UpToHalf) ?? inherited.MagnitudeError,
        DirectionError =
            thruster["direction-error"].Quantity(Dimension.Angle, new(0, Math.PI / 4, "between 0 and 45 deg"))
            ?? inherited.DirectionError,
    };

    private static Navigation Navigation(Section navigation, Navigation inherited) => new()
    {
        Position = navigation["position"].Quantity(Dimension.Length, PositionError) ?? inherited.Position,
        Velocity = navigation["velocity"].Quantity(Dimension.Speed, VelocityError) ?? inherited.Velocity,
        RelativePosition =
            navigation["relative-position"].Quantity(Dimension.Length, PositionError) ?? inherited.RelativePosition,
        RelativeVelocity =
            navigation["relative-velocity"].Quantity(Dimension.Speed, VelocityError) ?? inherited.RelativeVelocity,
        CorrelationTime =
            navigation["correlation-time"].Quantity(Dimension.Duration, Interval.UpToADay) ?? inherited.CorrelationTime,
    };
}
