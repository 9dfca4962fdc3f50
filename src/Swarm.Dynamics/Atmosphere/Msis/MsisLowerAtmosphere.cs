using static System.FormattableString;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>The temperatures of NRLMSISE-00 below 120 km, and its well-mixed air below 72.5 km.</summary>
internal sealed class MsisLowerAtmosphere(MsisDay day)
{
    // Above this height, the profile below 120 km keeps its mean shape.
    private const double Reach = 300;

    private const double Stratosphere = 32.5;
    private const double FullyMixed = 62.5;

    private readonly Node[] _thermosphere = Nodes(day, (110, 240), (100, 195), (90, 187), (MsisProfile.Floor, 213));
    private readonly Node[] _mesosphere = Nodes(day, (55, 261), (45, 264), (Stratosphere, 229));
    private readonly Node[] _troposphere = Nodes(day, (20, 217), (15, 217), (10, 223), (0, 286.76));
    private readonly Node _floorGradient = new(-2, day.Lower("gradient at 72.5 km"));
    private readonly Node _stratosphereGradient = new(2.5, day.Lower("gradient at 32.5 km"));
    private readonly Node _groundGradient = new(-2.9394, day.Lower("gradient at 0 km"));

    /// <summary>Gives the temperatures at 110, 100, 90 and 72.5 km, then the gradient at 72.5 km.</summary>
    public void ThermosphereNodes(in MsisBasis basis, Lanes height, Span<Lanes> nodes)
    {
        var varies = height < Reach;
        for (var k = 0; k < _thermosphere.Length; k++)
        {
            var mean = All(_thermosphere[k].Mean);
            nodes[k] = Any(varies) ? Select(varies, _thermosphere[k].Temperature(basis), mean) : mean;
        }

        nodes[4] = All(_floorGradient.Mean);
        if (Any(varies))
            nodes[4] = Select(varies, _floorGradient.Gradient(basis, nodes[3] / _thermosphere[3].Mean), nodes[4]);
    }

    /// <summary>Carries air from 72.5 km down to the given heights, in the lanes where they are lower.</summary>
    /// <param name="mixedNitrogen">The number that nitrogen would have at 72.5 km if it were fully mixed.</param>
    public void Descend(ref MsisAir air, in MsisBasis basis, Lanes height, Lanes mixedNitrogen)
    {
        var below = height < MsisProfile.Floor;
        var level = LevelAt(basis, height);
        air.Temperature = Select(below, level.Temperature, air.Temperature);
        air.AnomalousOxygen &= ~below;

        // What each gas has in excess of its mixed share fades out linearly. Atoms vanish at once.
        var excess = Max(Lanes.Zero, (height - FullyMixed) / (MsisProfile.Floor - FullyMixed));
        var nitrogenAbove = air.Numbers[0];
        var compression = Exp(level.LogRatio(MsisAir.MixedMass));
        var nitrogen = compression * (mixedNitrogen + excess * (nitrogenAbove - mixedNitrogen));
        for (var i = 0; i < MsisSpecies.All.Length; i++)
        {
            var (gas, ratio) = (MsisSpecies.All[i], i == 0 ? 1 : MsisSpecies.All[i].MixingRatio);
            var number = nitrogen * (ratio + excess * (air.Numbers[i] / nitrogenAbove - ratio));
            air.Numbers[i] = Select(below, gas.Chemistry is null ? number : Lanes.Zero, air.Numbers[i]);
        }
    }

    private MsisLevel LevelAt(in MsisBasis basis, Lanes height)
    {
        Span<Lanes> t = stackalloc Lanes[8];
        Node[] nodes = [_thermosphere[^1], .. _mesosphere, .. _troposphere];
        for (var k = 0; k < nodes.Length; k++)
            t[k] = nodes[k].Temperature(basis);

        var gravity = MsisGravity.Of(basis.SinLatitude);
        var between = _stratosphereGradient.Gradient(basis, t[3] / nodes[3].Mean);
        var upper = new MsisLayer(gravity, [MsisProfile.Floor, 55, 45, Stratosphere], t[..4],
            _floorGradient.Gradient(basis, t[0] / nodes[0].Mean), between);
        var lower = new MsisLayer(gravity, [Stratosphere, 20, 15, 10, 0], t[3..],
            between, _groundGradient.Gradient(basis, t[7] / nodes[7].Mean));
        return upper.At(height).Then(height < Stratosphere, lower.At(height));
    }

    private static Node[] Nodes(MsisDay day, params (double Height, double Kelvin)[] means) => Array.ConvertAll(
        means, mean => new Node(mean.Kelvin, day.Lower(Invariant($"temperature at {mean.Height} km"))));

    private sealed class Node(double nominal, (double Scale, MsisExpansion Variation) table)
    {
        public double Mean { get; } = nominal * table.Scale;

        public Lanes Temperature(in MsisBasis basis) => Mean / (1 - table.Variation.At(basis));

        /// <param name="warmth">The temperature at the same height, over its mean.</param>
        public Lanes Gradient(in MsisBasis basis, Lanes warmth) =>
            Mean * (1 + table.Variation.At(basis)) * warmth * warmth;
    }
}
