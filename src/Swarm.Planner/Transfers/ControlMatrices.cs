using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>What a burn at each instant adds to the constants at the transfer's end, per m/s.</summary>
internal sealed class ControlMatrices(Matrix6x3[] terminal)
{
    public Matrix6x3[] Terminal { get; } = terminal;

    /// <summary>Of each effect alone.</summary>
    public Gramian[] Gramians { get; } = Array.ConvertAll(terminal, effect => Gramian.Of(effect));

    /// <summary>The burn at this instant that changes c₁ by so much for the least fuel.</summary>
    public Vec3 ChangeDrift(int instant, double c1)
    {
        var row = Terminal[instant].Row(0);
        return c1 / row.Dot(row) * row;
    }

    /// <summary>The part of a burn that leaves c₁ as it is.</summary>
    public Vec3 WithoutDrift(int instant, Vec3 burn) => burn - ChangeDrift(instant, Terminal[instant].Row(0).Dot(burn));

    /// <summary>The effects of that part alone.</summary>
    public ControlMatrices WithoutDrift() => new([.. Terminal.Select((effect, k) => new Matrix6x3(
        effect * WithoutDrift(k, new(1, 0, 0)),
        effect * WithoutDrift(k, new(0, 1, 0)),
        effect * WithoutDrift(k, new(0, 0, 1))))]);
}
