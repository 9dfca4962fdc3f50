using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Tells an Earth orbit from nonsense.</summary>
internal static class OrbitCheck
{
    // The Earth's sphere of influence.
    private const double MaxApogee = 925e6;

    /// <summary>Why nothing can fly from this state, or null.</summary>
    public static string? Refusal(InertialState state)
    {
        if (double.IsNaN(state.Position.Norm))
            return "this is no orbit about the Earth: its eccentricity is 1 or more, or its size is negative";
        if (state.Position.Norm <= Earth.Radius)
        {
            return $"the position is inside the Earth, {Kilometres(state.Position.Norm)} from its centre; "
                + "distances count from the centre, and numbers in a list are in metres";
        }

        if (!(state.Velocity.Dot(state.Velocity) < 2 * Earth.Mu / state.Position.Norm))
            return "the orbit is not bound to the Earth: its eccentricity is 1 or more";
        return Refusal(KeplerianElements.From(state));
    }

    public static string? Refusal(KeplerianElements orbit)
    {
        var perigee = double.IsNaN(orbit.PerigeeRadius) ? 0 : orbit.PerigeeRadius;
        if (perigee <= Earth.Radius)
        {
            return $"the perigee is inside the Earth, {Kilometres(Earth.Radius - perigee)} below its surface"
                + (orbit.SemiMajorAxis <= Earth.Radius ? "; distances count from the centre" : "");
        }

        return orbit.ApogeeRadius > MaxApogee
            ? $"the apogee lies beyond the Earth's sphere of influence, {Kilometres(MaxApogee)} from its centre"
            : null;
    }

    private static string Kilometres(double metres) => $"{Quote.Number(metres / 1000)} km";
}
