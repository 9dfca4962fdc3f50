using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>One burn's part in a column: what one unit of the column adds to it.</summary>
internal readonly record struct BurnDirection(int Burn, Vec3 Direction);

/// <summary>
/// Finds the burn directions worth adding to the master problem. The duals y give each burn Lawden's primer vector
/// p = Σ y·Linear and a surcharge κ = Σ y·Norm, and a burn u pays where p·u − κ‖u‖ exceeds its cost.
/// </summary>
internal sealed class PrimerPricing
{
    private readonly ConeProgram _program;
    private readonly Vec3[] _primers;
    private readonly double[] _surcharges;
    private readonly double[] _weights;

    /// <param name="burns">The program's indices of the burns priced here. Directions name places in this list.</param>
    public PrimerPricing(ConeProgram program, int[] burns)
    {
        _program = program;
        (_primers, _surcharges) = (new Vec3[burns.Length], new double[burns.Length]);
        _weights = Array.ConvertAll(burns, burn => program.Burns[burn].Weight);
        var usable = Enumerable.Range(0, burns.Length).Where(b => program.Burns[burns[b]].Cap > 0);
        Cones = program.Cost == CostKind.Stacked
            ? [.. usable.GroupBy(b => program.Burns[burns[b]].Instant, (_, group) => group.ToArray())]
            : [.. usable.Select(b => new[] { b })];
    }

    /// <summary>The groups of burns that share one norm in the cost.</summary>
    public int[][] Cones { get; }

    public void Clear()
    {
        Array.Clear(_primers);
        Array.Clear(_surcharges);
    }

    public void Add(int burn, in ConeTerm term, double dual)
    {
        _primers[burn] += dual * term.Linear;
        _surcharges[burn] += dual * term.Norm;
    }

    /// <summary>
    /// By how much the cone's best direction pays more than it costs, as a share of that cost. Duals divided by one
    /// plus the largest excess are feasible for the cone program, which bounds its optimum from below.
    /// </summary>
    /// <param name="costShare">1, or 0 while only feasibility is sought.</param>
    public double Excess(int[] cone, double costShare)
    {
        if (_program.Cost == CostKind.PerAxis)
            return (BeyondBox(cone[0], costShare).Norm - _surcharges[cone[0]]) / _weights[cone[0]];
        if (cone is [var only])
            return Gain(only) - costShare;

        double square = 0;
        foreach (var burn in cone)
            square += Gain(burn) * Gain(burn);
        return Math.Sqrt(square) - costShare;
    }

    /// <summary>The direction that gives a positive <see cref="Excess"/>.</summary>
    public BurnDirection[] Best(int[] cone, double costShare)
    {
        if (cone is [var only])
            return [new(only, (_program.Cost == CostKind.PerAxis ? BeyondBox(only, costShare) : _primers[only]).Unit)];

        var length = Excess(cone, 0);
        return
        [
            .. cone.Where(burn => Gain(burn) > 0)
                .Select(burn => new BurnDirection(burn, Gain(burn) / (_weights[burn] * length) * _primers[burn].Unit)),
        ];
    }

    public double Cost(BurnDirection[] column)
    {
        double square = 0;
        foreach (var (burn, (x, y, z)) in column)
        {
            if (_program.Cost == CostKind.PerAxis)
                return _weights[burn] * (Math.Abs(x) + Math.Abs(y) + Math.Abs(z));
            square += _weights[burn] * _weights[burn] * (x * x + y * y + z * z);
        }

        return Math.Sqrt(square);
    }

    private double Gain(int burn) => Math.Max(0, _primers[burn].Norm - _surcharges[burn]) / _weights[burn];

    // The 1-norm's dual ball is a box; this is the part of the primer outside it.
    private Vec3 BeyondBox(int burn, double costShare)
    {
        var (primer, half) = (_primers[burn], costShare * _weights[burn]);
        return primer - new Vec3(
            Math.Clamp(primer.X, -half, half), Math.Clamp(primer.Y, -half, half), Math.Clamp(primer.Z, -half, half));
    }
}
