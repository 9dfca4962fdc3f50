using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>What NRLMSISE-00 gives: temperatures in kelvin, and numbers in a cubic centimetre.</summary>
internal struct MsisAir
{
    /// <summary>The mean molecular mass of well-mixed air.</summary>
    public const double MixedMass = 28.95;

    // The model's atomic mass unit in kg, times the cubic centimetres in a cubic metre.
    private const double ToKilogramsPerCubicMetre = 1.66e-21;

    public Lanes Temperature;
    public Lanes ExosphericTemperature;

    /// <summary>In the order of <see cref="MsisSpecies.All"/>.</summary>
    public InlineArray7<Lanes> Numbers;

    /// <summary>Hot oxygen atoms and ions, which add to drag above 500 km.</summary>
    public Lanes AnomalousOxygen;

    /// <summary>In kg/m³, without anomalous oxygen, as the model's routine GTD7 gives it.</summary>
    public readonly Lanes NeutralDensity
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var mass = Lanes.Zero;
            for (var i = 0; i < MsisSpecies.All.Length; i++)
                mass = Fma(MsisSpecies.All[i].Mass, Numbers[i], mass);
            return ToKilogramsPerCubicMetre * mass;
        }
    }

    /// <summary>In kg/m³, with anomalous oxygen, as GTD7D gives it.</summary>
    public readonly Lanes DragDensity => NeutralDensity + 16 * ToKilogramsPerCubicMetre * AnomalousOxygen;
}
