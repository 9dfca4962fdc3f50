using MathNet.Numerics.Integration;

namespace Swarm.Dynamics;

/// <summary>
/// The weights of collocation at n Gauss-Legendre nodes, a method of order 2n for r″ = a. With the step as the unit of
/// time and aⱼ the acceleration at node j, the state at node i, or at the step's end for i = n, is
///     r = r₀ + cᵢ·v₀ + Σⱼ Position[i][j]·aⱼ,   v = v₀ + Σⱼ Velocity[i][j]·aⱼ.
/// </summary>
internal sealed class GaussRule
{
    public const int MaxNodes = 8;

    private static readonly GaussRule[] Rules = [.. Enumerable.Range(2, MaxNodes - 1).Select(n => new GaussRule(n))];

    private GaussRule(int count)
    {
        var rule = new GaussLegendreRule(0, 1, count);
        var (nodes, weights) = (rule.Abscissas, rule.Weights);
        Count = count;
        Nodes = [.. nodes, 1];
        (Position, Velocity) = (new double[count + 1][], new double[count + 1][]);

        // The integrals of each node's Lagrange polynomial, which the rule itself gives exactly.
        for (var i = 0; i <= count; i++)
        {
            (Position[i], Velocity[i]) = (new double[count], new double[count]);
            for (var j = 0; j < count; j++)
            {
                for (var k = 0; k < count; k++)
                {
                    var part = Nodes[i] * weights[k] * Lagrange(nodes, j, Nodes[i] * nodes[k]);
                    Velocity[i][j] += part;
                    Position[i][j] += part * Nodes[i] * (1 - nodes[k]);
                }
            }
        }
    }

    public int Count { get; }

    /// <summary>The fractions cᵢ of the step, in rising order, and then 1.</summary>
    public double[] Nodes { get; }

    public double[][] Position { get; }

    public double[][] Velocity { get; }

    public static GaussRule Of(int count) => Rules[count - 2];

    private static double Lagrange(double[] nodes, int j, double x)
    {
        var value = 1.0;
        for (var k = 0; k < nodes.Length; k++)
            value *= k == j ? 1 : (x - nodes[k]) / (nodes[j] - nodes[k]);
        return value;
    }
}
