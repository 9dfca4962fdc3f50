using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>The covariance of six constants and the differential drag.</summary>
internal struct StateCovariance
{
    public Matrix6 Constants;
    public IntegrationConstants Cross;
    public double Drag;

    /// <summary>
    /// The error that one sigma of the density's bias causes. It is part of the covariance, and is followed
    /// apart because every spacecraft has the same draw.
    /// </summary>
    public Sensitivity ByDensity;

    /// <summary>From the 7×7 matrix of an <see cref="Estimate"/>.</summary>
    public static StateCovariance From(ReadOnlySpan<double> rows)
    {
        const int Side = Estimate.Size;
        StateCovariance covariance = new() { Cross = IntegrationConstants.From(rows[^Side..]), Drag = rows[^1] };
        for (var i = 0; i < Matrix6.Size; i++)
            covariance.Constants.SetColumn(i, IntegrationConstants.From(rows[(i * Side)..]));
        return covariance;
    }

    /// <summary>The covariance after the constants become map·c + shift·drag.</summary>
    public readonly StateCovariance Mapped(in Matrix6 map, in IntegrationConstants shift)
    {
        var cross = map * Cross;
        StateCovariance mapped = new()
        {
            Constants = map * Constants * map.Transposed,
            Cross = cross + Drag * shift,
            Drag = Drag,
            ByDensity = ByDensity with { Constants = map * ByDensity.Constants + ByDensity.Drag * shift },
        };
        mapped.AddOuter(mapped.Cross, shift);
        mapped.AddOuter(shift, cross);
        return mapped;
    }

    /// <summary>Adds a burn's execution error, whose effect on the constants is given per m/s.</summary>
    public void AddExecution(in Matrix6x3 effect, Vec3 deltaV, Thruster thruster)
    {
        // U = m²·uuᵀ + d²·(|u|²·I − uuᵀ)
        var (along, across) = (thruster.MagnitudeError, thruster.DirectionError);
        var main = effect * deltaV;
        AddOuter((along * along - across * across) * main, main);
        var spread = across * across * deltaV.Dot(deltaV);
        AddOuter(spread * effect.X, effect.X);
        AddOuter(spread * effect.Y, effect.Y);
        AddOuter(spread * effect.Z, effect.Z);
    }

    /// <summary>The Kalman update for one measured quantity.</summary>
    public void Measure(in Sensitivity quantity, double variance)
    {
        var gain = Times(quantity);
        var weight = -1 / (Math.Max(0, gain.Dot(quantity)) + variance);
        AddOuter(weight * gain.Constants, gain.Constants);
        Cross += weight * gain.Drag * gain.Constants;
        Drag += weight * gain.Drag * gain.Drag;
        ByDensity = ByDensity.Plus(weight * ByDensity.Dot(quantity), gain);
    }

    /// <summary>The covariance of three quantities.</summary>
    public readonly PositionCovariance Of(in Sensitivity x, in Sensitivity y, in Sensitivity z)
    {
        Sensitivity a = Times(x), b = Times(y), c = Times(z);
        return new(a.Dot(x), b.Dot(y), c.Dot(z), a.Dot(y), a.Dot(z), b.Dot(z));
    }

    private readonly Sensitivity Times(in Sensitivity s) =>
        new(Constants * s.Constants + s.Drag * Cross, Cross.Dot(s.Constants) + Drag * s.Drag);

    private void AddOuter(in IntegrationConstants a, in IntegrationConstants b)
    {
        ReadOnlySpan<double> columns = [b.C1, b.C2, b.C3, b.C4, b.C5, b.C6];
        for (var j = 0; j < Matrix6.Size; j++)
            Constants.SetColumn(j, Constants.Column(j) + columns[j] * a);
    }
}
