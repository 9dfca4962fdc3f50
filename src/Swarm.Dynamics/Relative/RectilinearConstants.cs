namespace Swarm.Dynamics;

/// <summary>
/// The constants as scenarios and result files write them: Ψ⁻¹ of the rectilinear RTN state, except that c₁ = η²·δa
/// exactly. At a distance d from a reference of radius r, they differ from <see cref="CurvilinearConstants"/> by
/// about 1.5·d²/r.
/// </summary>
internal static class RectilinearConstants
{
    public static IntegrationConstants Of(in RelativeFrame frame, InertialState state)
    {
        var c1 = frame.EtaSquared * (Kepler.SemiMajorAxis(state) - frame.SemiMajorAxis);
        return frame.Constants(frame.ToRtn(state)) with { C1 = c1 };
    }

    /// <summary>The inverse of <see cref="Of"/>. Null for constants so large that no state has them.</summary>
    public static InertialState? ToState(in RelativeFrame frame, IntegrationConstants constants)
    {
        if (constants == default)
            return frame.Reference;

        // Ψ alone misses the semi-major axis at second order, so the state is moved along the c₁ column until its
        // energy is right. The energy is concave along that line; Newton's method finds the root on its rising side.
        var wanted = -Earth.Mu / (2 * (frame.SemiMajorAxis + constants.C1 / frame.EtaSquared));
        var column = frame.FromRtn(frame.Linear(1e3 * IntegrationConstants.Unit(0))).Minus(frame.Reference);
        var (byPosition, byVelocity) = (column.Position / 1e3, column.Velocity / 1e3);
        var linear = constants;
        for (var iteration = 0; iteration < 50 && wanted < 0; iteration++)
        {
            var (position, velocity) = frame.FromRtn(frame.Linear(linear));
            var radius = position.Norm;
            var excess = velocity.Dot(velocity) / 2 - Earth.Mu / radius - wanted;
            var slope = velocity.Dot(byVelocity) + Earth.Mu * position.Dot(byPosition) / (radius * radius * radius);
            if (!(slope > 0))
                break;
            linear = linear with { C1 = linear.C1 - excess / slope };
            if (Math.Abs(excess) < 1e-13 * Earth.Mu / radius)
                return frame.FromRtn(frame.Linear(linear));
        }

        return null;
    }
}
