using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Relative motion linearised about the reference, perturbations included. Its state z is the paper's idea carried
/// past Keplerian motion: the constants at the first sample that would drift into the present state. Free drift
/// leaves z unchanged, and a burn adds to it.
/// </summary>
internal sealed class LinearModel
{
    private const double Probe = 0.25, DragProbe = 1e-4;

    private readonly ReferenceTrack _track;

    // From z to the RTN state, from the RTN state to z, and the RTN state per unit of differential drag.
    private readonly Matrix6[] _forward, _backward;
    private readonly IntegrationConstants[] _dragged;

    public LinearModel(ReferenceTrack track)
    {
        _track = track;
        _forward = new Matrix6[track.Last + 1];
        _dragged = new IntegrationConstants[track.Last + 1];
        for (var j = 0; j < Matrix6.Size; j++)
        {
            var probe = track.OffsetOf(0, Probe * IntegrationConstants.Unit(j));
            for (var s = 0; s <= track.Last; s++)
            {
                _forward[s].SetColumn(j, 1 / Probe * Rtn(s, probe));
                if (s < track.Last)
                    probe = track.Flight(s).Advance(probe, default);
            }
        }

        InertialState offset = default;
        for (var s = 0; s < track.Last && track.HasDrag; s++)
        {
            offset = track.Flight(s).Advance(offset, new(DragProbe, 0));
            _dragged[s + 1] = 1 / DragProbe * Rtn(s + 1, offset);
        }

        _backward = Array.ConvertAll(_forward, matrix => Inverse(matrix));
    }

    /// <summary>One component of the RTN state at a sample, position first, per unit of z and of drag.</summary>
    public Sensitivity State(int sample, int component) =>
        new(_forward[sample].Row(component), _dragged[sample][component]);

    /// <summary>The position at a sample, per z.</summary>
    public Vec3 Position(int sample, in IntegrationConstants z) => _forward[sample].Position(z);

    /// <summary>The gradient, with respect to z, of the position's component along a direction.</summary>
    public IntegrationConstants Gradient(int interval, double share, Vec3 direction)
    {
        // The cubic through both ends' positions and velocities.
        var (h, rest) = (_track.Duration(interval), 1 - share);
        var late = share * share * (3 - 2 * share);
        var bend = h * share * rest;
        return Along(_forward[interval], 1 - late, bend * rest) + Along(_forward[interval + 1], late, -bend * share);

        IntegrationConstants Along(in Matrix6 state, double position, double velocity)
        {
            IntegrationConstants sum = default;
            for (var axis = 0; axis < 3; axis++)
                sum += direction[axis] * (position * state.Row(axis) + velocity * state.Row(axis + 3));
            return sum;
        }
    }

    /// <summary>The gradient with respect to z of whatever has this one with respect to a sample's constants.</summary>
    public IntegrationConstants Gradient(int sample, in IntegrationConstants byConstants) =>
        _forward[sample].Transposed * (_track.Frame(sample).InversePsi.Transposed * byConstants);

    /// <summary>The z of a small offset from the reference at a sample.</summary>
    public IntegrationConstants Of(int sample, InertialState offset) => _backward[sample] * Rtn(sample, offset);

    /// <summary>From z to the constants at a sample.</summary>
    public Matrix6 ToConstants(int sample) => _track.Frame(sample).InversePsi * _forward[sample];

    /// <summary>From the constants at a sample to z, without differential drag.</summary>
    public Matrix6 FromConstants(int sample) => _backward[sample] * _track.Frame(sample).Psi(0);

    /// <summary>What a unit of differential drag has added to the constants by a sample.</summary>
    public IntegrationConstants DragEffect(int sample) => _track.Frame(sample).InversePsi * _dragged[sample];

    /// <summary>The change of z per m/s of an impulse at a sample.</summary>
    public Matrix6x3 Impulse(int sample) =>
        new(_backward[sample].Column(3), _backward[sample].Column(4), _backward[sample].Column(5));

    /// <summary>The change of z per m/s² of thrust through an interval.</summary>
    public Matrix6x3 Thrust(int interval) =>
        _track.Duration(interval) / 2 * (Impulse(interval) + Impulse(interval + 1));

    private IntegrationConstants Rtn(int sample, InertialState offset)
    {
        ref readonly var frame = ref _track.Frame(sample);
        var (position, velocity) = frame.ToRtn(frame.Reference.Plus(offset));
        return new(position.X, position.Y, position.Z, velocity.X, velocity.Y, velocity.Z);
    }

    // Gauss-Jordan elimination with row pivoting.
    private static Matrix6 Inverse(Matrix6 matrix)
    {
        var inverse = Matrix6.Identity;
        for (var column = 0; column < Matrix6.Size; column++)
        {
            var pivot = column;
            for (var row = column + 1; row < Matrix6.Size; row++)
                pivot = Math.Abs(matrix[row, column]) > Math.Abs(matrix[pivot, column]) ? row : pivot;
            var scale = 1 / matrix[pivot, column];
            for (var j = 0; j < Matrix6.Size; j++)
            {
                (matrix[pivot, j], matrix[column, j]) = (matrix[column, j], scale * matrix[pivot, j]);
                (inverse[pivot, j], inverse[column, j]) = (inverse[column, j], scale * inverse[pivot, j]);
            }

            for (var row = 0; row < Matrix6.Size; row++)
            {
                var factor = matrix[row, column];
                for (var j = 0; j < Matrix6.Size && row != column; j++)
                {
                    matrix[row, j] -= factor * matrix[column, j];
                    inverse[row, j] -= factor * inverse[column, j];
                }
            }
        }

        return inverse;
    }
}

/// <summary>The gradient of one quantity with respect to z and to the differential drag.</summary>
internal readonly record struct Sensitivity(IntegrationConstants Constants, double Drag)
{
    public double Dot(in Sensitivity other) => Constants.Dot(other.Constants) + Drag * other.Drag;

    public Sensitivity Plus(double scale, in Sensitivity other) =>
        new(Constants + scale * other.Constants, Drag + scale * other.Drag);
}
