using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>One gas of NRLMSISE-00, with the model's constants for it. Heights are in km.</summary>
/// <param name="Name">Its coefficient table.</param>
/// <param name="Mass">In atomic mass units.</param>
/// <param name="BaseDensity">Its mean number in a cubic centimetre at 120 km.</param>
/// <param name="Ceiling">Above this height it is in pure diffusive balance.</param>
internal sealed record MsisSpecies(string Name, double Mass, double BaseDensity, double Ceiling)
{
    /// <summary>Nitrogen comes first, because the others are mixed in proportion to it.</summary>
    public static readonly MsisSpecies[] All =
    [
        new("N2", 28, 2.81e11, Ceiling: 160),
        new("He", 4, 2.456e7, Ceiling: 200)
        {
            ThermalDiffusion = -0.38,
            Turbopause = 100,
            MixingRatio = 6.71072e-6,
            Mixing = new(110, 10 * 0.7),
        },
        new("O", 16, 8.594e10, Ceiling: 300)
        {
            Flow = (-0.0760535, new(110 * 1.1502, 10 * 3.44689, 10 * 1.2884)),
            Chemistry = (-8 * 4.47749, new(90 * 0.795046, 2 * 4.01612)),
        },
        new("O2", 32, 3.3e10, Ceiling: 250)
        {
            MixingRatio = 0.26827,
            Mixing = new(110 * 1.08738, 10 * 1.22947),
            Dissociation = (-0.74623, new(110 * 1.1502, -10 * 3.44689, -10 * 1.2884)),
        },
        new("Ar", 40, 1.33e9, Ceiling: 240)
        {
            ThermalDiffusion = 0.17,
            MixingRatio = 0.0119615,
            Mixing = new(110 * 1.10016, 10 * 0.734129),
        },
        new("H", 1, 1.761e5, Ceiling: 320)
        {
            ThermalDiffusion = -0.38,
            Turbopause = 95,
            MixingRatio = 1.68986e-6,
            Mixing = new(110 * 1.15241, 10 * 2.22784),
            Chemistry = (-8 * 172.783, new(90 * 0.744294, 2 * 1.03604)),
        },
        new("N", 14, 1e7, Ceiling: 450)
        {
            MixingRatio = 3.07165,
            Mixing = new(110 * 1.0993, 10 * 3.90631),
            Chemistry = (-8 * 4.6383, new(90 * 0.986161, 2 * 16.3536)),
        },
    ];

    public double ThermalDiffusion { get; init; }

    /// <summary>Where its mixed and diffusive profiles cross.</summary>
    public double Turbopause { get; init; } = 105;

    /// <summary>Its number for each molecule of nitrogen in well-mixed air.</summary>
    public double MixingRatio { get; init; }

    /// <summary>How it comes to that ratio going down.</summary>
    public Transition? Mixing { get; init; }

    /// <summary>The change of ln n by chemical loss.</summary>
    public (double Size, Transition Onset)? Chemistry { get; init; }

    /// <summary>The change of ln n by vertical flow, at a mean solar flux of 150.</summary>
    public (double Size, Transition Onset)? Flow { get; init; }

    /// <summary>The same for dissociation by sunlight, which alone goes on above the ceiling.</summary>
    public (double Size, Transition Onset)? Dissociation { get; init; }

    /// <summary>A smooth step from 1 below a height to 0 above it; the other way up if the scale is negative.</summary>
    internal sealed record Transition(double Height, double Scale, double? SecondScale = null)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Lanes At(Lanes height)
        {
            var growth = Exp(1 / Scale * (height - Height));
            if (SecondScale is { } second)
                growth = 0.5 * (growth + Exp(1 / second * (height - Height)));
            return 1 / (1 + growth);
        }
    }
}
