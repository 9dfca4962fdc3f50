namespace Swarm.Agents;

/// <summary>
/// Where each part of the filter's state begins. The orbits are the spacecraft's own and its offset from the
/// reference, so that each fix measures one block and a centimetre is never the difference of two large variances.
/// </summary>
internal static class Slot
{
    /// <summary>Its position and velocity in GCRF.</summary>
    public const int Own = 0;

    /// <summary>Its position and velocity less the reference's, on GCRF axes.</summary>
    public const int Relative = 6;

    /// <summary>How many slots the orbits take. All later ones are constant between fixes.</summary>
    public const int Orbits = 12;

    /// <summary>The factor on NRLMSISE-00's density.</summary>
    public const int Density = 12;

    /// <summary>Its C_d·A/m less the reference's, times the factor on density.</summary>
    public const int Drag = 13;

    /// <summary>Its C_r·A/m less the reference's.</summary>
    public const int SolarPressure = 14;

    /// <summary>The acceleration of a continuous burn in RTN, while one lasts.</summary>
    public const int Thrust = 15;

    /// <summary>The offset of absolute positions in RTN: zero and certain until a jump in them suggests one.</summary>
    public const int AbsoluteBias = 18;

    /// <summary>Likewise of differential positions.</summary>
    public const int DifferentialBias = 21;

    public const int Count = 24;
}
