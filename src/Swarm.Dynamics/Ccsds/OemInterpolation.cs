namespace Swarm.Dynamics;

/// <summary>The polynomial that a segment of an OEM asks for between its states.</summary>
/// <param name="IsHermite">Whether one polynomial fits positions and velocities, rather than one for each.</param>
/// <param name="Points">How many states it passes through.</param>
internal sealed record OemInterpolation(bool IsHermite, int Points)
{
    private const int UsualDegree = 7, HighestDegree = 31;

    /// <summary>Lagrange's of degree 7 where the segment names none that is known.</summary>
    public static OemInterpolation Of(KvnBlock metadata)
    {
        const string Key = "INTERPOLATION_DEGREE";
        var degree = metadata.Has(Key) ? metadata.LineOf(Key).Whole(metadata.Text(Key), Key) : UsualDegree;
        degree = Math.Min(degree, HighestDegree);
        return metadata.Optional("INTERPOLATION").ToUpperInvariant() switch
        {
            "HERMITE" => new(true, Math.Max(2, degree / 2 + 1)),
            "LAGRANGE" => new(false, Math.Max(2, degree + 1)),
            "LINEAR" => new(false, 2),
            _ => new(false, UsualDegree + 1),
        };
    }

    /// <summary>The state at time zero, by Neville's scheme.</summary>
    public InertialState Through(IReadOnlyList<(double Time, InertialState State)> states)
    {
        // In Hermite's, each time counts twice, and a line through a doubled point is its tangent.
        var nodes = states.SelectMany(node => Enumerable.Repeat(node, IsHermite ? 2 : 1)).ToArray();
        var values = Array.ConvertAll(nodes, node => IsHermite ? node.State with { Velocity = default } : node.State);
        for (var span = 1; span < nodes.Length; span++)
        {
            for (var i = 0; i + span < nodes.Length; i++)
            {
                var (from, to, (position, velocity)) = (nodes[i].Time, nodes[i + span].Time, nodes[i].State);
                var (change, share) = (values[i + 1].Minus(values[i]), -from / (to - from));
                var slope = IsHermite ? change.Position / (to - from) : default;
                values[i] = from == to
                    ? new(position - from * velocity, velocity)
                    : values[i].Plus(new(share * change.Position, share * change.Velocity + slope));
            }
        }

        return values[0];
    }
}
