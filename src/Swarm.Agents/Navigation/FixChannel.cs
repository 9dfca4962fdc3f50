using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>
/// One kind of measurement of a position and velocity: it corrects a belief, and watches its own innovations for signs
/// that the belief has gone wrong.
/// </summary>
/// <param name="own">The weight of the spacecraft's state in what is measured.</param>
/// <param name="relative">The weight of its offset from the reference.</param>
/// <param name="bias">The slot of the bias in its positions; null if it is exact and beyond doubt.</param>
/// <param name="position">One sigma on each axis, in m.</param>
/// <param name="velocity">One sigma on each axis, in m/s.</param>
internal sealed class FixChannel(double own, double relative, int? bias, double position, double velocity)
{
    private const int N = Slot.Count;

    /// <summary>χ² of six degrees of freedom passes this once in ten million fixes.</summary>
    private const double Gate = 43.3;

    /// <summary>The weight of the past in the running mean of innovations, which shows small lasting errors.</summary>
    private const double Memory = 0.75;

    /// <summary>A fix counts as no better than this part of the predicted variance, or rounding would rule.</summary>
    private const double SharpestUpdate = 1e-10;

    // A perfect receiver still has the last digits of its coordinates.
    private readonly double _position = Math.Max(position, 1e-4), _velocity = Math.Max(velocity, 1e-7);
    private readonly double[] _trend = new double[6];
    private double _lastTime;

    /// <summary>How many fixes it has taken.</summary>
    public int Count { get; private set; }

    /// <summary>Corrects the belief, which is at the fix's time. Returns whether the fix was a surprise.</summary>
    /// <param name="moved">The orbit slots that a burn gone wrong may have changed unnoticed.</param>
    public bool Correct(Belief belief, InertialState measured, params ReadOnlySpan<int> moved)
    {
        Span<double> rows = stackalloc double[6 * N];
        Span<double> gain = stackalloc double[6 * N];
        Span<double> whitened = stackalloc double[6];
        var frame = RtnFrame.Of(belief.Own);
        WriteRows(rows, frame);
        var innovation = Innovation(belief, measured, frame);

        var expected = Whiten(belief.Covariance, rows, innovation, gain, whitened);
        var surprised = bias is not null && Surprises(whitened);
        if (surprised)
        {
            Reopen(belief, innovation, expected, moved);
            Whiten(belief.Covariance, rows, innovation, gain, whitened);
        }

        Span<double> correction = stackalloc double[N];
        for (var i = 0; i < 6; i++)
        {
            FilterCovariance.AddScaled(correction, whitened[i], gain.Slice(i * N, N));
            belief.Covariance.Narrow(gain.Slice(i * N, N));
        }

        belief.Shift(correction);
        _lastTime = belief.Time;
        Count++;
        return surprised;
    }

    private void WriteRows(Span<double> rows, RtnFrame frame)
    {
        for (var i = 0; i < 6; i++)
            (rows[i * N + Slot.Own + i], rows[i * N + Slot.Relative + i]) = (own, relative);
        if (bias is not { } slot)
            return;
        for (var i = 0; i < 3; i++)
        {
            var cells = rows[(i * N + slot)..];
            (cells[0], cells[1], cells[2]) = (frame.Radial[i], frame.Tangential[i], frame.Normal[i]);
        }
    }

    private InertialState Innovation(Belief belief, InertialState measured, RtnFrame frame)
    {
        var (self, reference) = (belief.Own, belief.Reference);
        var offset = bias is { } slot ? frame.ToInertial(belief.Vector(slot)) : Vec3.Zero;
        return new(
            measured.Position - own * self.Position - relative * (self.Position - reference.Position) - offset,
            measured.Velocity - own * self.Velocity - relative * (self.Velocity - reference.Velocity));
    }

    /// <summary>
    /// With H P Hᵀ + R = L Lᵀ, writes W = L⁻¹ H P and w = L⁻¹ν, so that the update is x + Wᵀw and P − WᵀW. Returns the
    /// root mean square that the position's innovation should have.
    /// </summary>
    private double Whiten(
        FilterCovariance covariance, ReadOnlySpan<double> rows, InertialState innovation, Span<double> gain,
        Span<double> whitened)
    {
        Span<double> l = stackalloc double[36];
        covariance.Project(rows, gain, l);
        for (var i = 0; i < 6; i++)
            l[i * 7] += Math.Max(i < 3 ? _position * _position : _velocity * _velocity, SharpestUpdate * l[i * 7]);
        var expected = Math.Sqrt(l[0] + l[7] + l[14]);

        for (var i = 0; i < 6; i++)
        {
            var row = gain.Slice(i * N, N);
            whitened[i] = i < 3 ? innovation.Position[i] : innovation.Velocity[i - 3];
            for (var j = 0; j < i; j++)
            {
                for (var k = 0; k < j; k++)
                    l[i * 6 + j] -= l[i * 6 + k] * l[j * 6 + k];
                var factor = l[i * 6 + j] /= l[j * 7];
                l[i * 7] -= factor * factor;
                whitened[i] -= factor * whitened[j];
                FilterCovariance.AddScaled(row, -factor, gain.Slice(j * N, N));
            }

            var scale = 1 / (l[i * 7] = Math.Sqrt(l[i * 7]));
            whitened[i] *= scale;
            foreach (ref var cell in row)
                cell *= scale;
        }

        return expected;
    }

    private bool Surprises(ReadOnlySpan<double> whitened)
    {
        double now = 0, lasting = 0;
        for (var i = 0; i < 6; i++)
        {
            // Scaled so that the mean of white innovations has unit variance too.
            _trend[i] = Memory * _trend[i] + Math.Sqrt(1 - Memory * Memory) * whitened[i];
            now += whitened[i] * whitened[i];
            lasting += _trend[i] * _trend[i];
        }

        if (Math.Max(now, lasting) <= Gate)
            return false;
        Array.Clear(_trend);
        return true;
    }

    /// <summary>
    /// Widens the covariance until the fix fits. A jump in position that no change of velocity can have made since the
    /// last fix is a bias. Anything else is motion, such as a burn that was missed, and the orbit starts afresh.
    /// </summary>
    private void Reopen(Belief belief, InertialState innovation, double expected, ReadOnlySpan<int> moved)
    {
        var (jump, kick) = (innovation.Position.Norm, innovation.Velocity.Norm);
        var gap = belief.Time - _lastTime;
        if (Count > 0 && jump > 2.5 * expected + 1.5 * (kick + _velocity) * gap)
        {
            belief.Covariance.Widen(bias!.Value, jump * jump);
            return;
        }

        foreach (var a in moved)
        {
            foreach (var b in moved[..(moved.IndexOf(a) + 1)])
            {
                belief.Covariance.Widen(a, b, Math.Pow(3 * (jump + _position), 2));
                belief.Covariance.Widen(a + 3, b + 3, Math.Pow(3 * (kick + _velocity), 2));
            }
        }

        // A thruster that fails while it burns goes on surprising, unless its thrust is doubted too.
        belief.Covariance.AddError(belief.Vector(Slot.Thrust), Slot.Thrust);
    }
}
