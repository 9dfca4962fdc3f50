using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Gives burns the sizes that a thruster with an impulse step can give. They are rounded one at a time, and after each
/// the miss is mended with what is still free: the sizes of the later burns, and the directions of all.
/// </summary>
internal static class ImpulseRounding
{
    public static (Vec3[] Burns, IntegrationConstants Miss) Round(
        Transfer transfer, Vec3[] burns, IntegrationConstants miss)
    {
        int[] instants = [.. Enumerable.Range(0, burns.Length).Where(k => burns[k] != default)];
        var effects = transfer.Effects.Terminal;
        for (var rounded = 1; rounded <= instants.Length; rounded++)
        {
            var k = instants[rounded - 1];
            Change(k, Nearest(transfer, k, burns[k]));
            if (transfer.Aim is not null)
                Mend(rounded);
        }

        return (burns, transfer.Miss(burns));

        void Change(int k, Vec3 burn) => (miss, burns[k]) = (miss + effects[k] * (burn - burns[k]), burn);

        void Mend(int rounded)
        {
            Gramian gramian = default;
            var total = transfer.Step;
            for (var i = 0; i < instants.Length; i++)
            {
                var k = instants[i];
                if (i < rounded && burns[k] != default)
                    gramian.Add(burns[k].Norm, Gramian.Of(Across(effects[k], burns[k].Unit)));
                else
                    gramian.Add(burns[k].Norm, transfer.Effects.ControlMatrices.Gramians[k]);
                total += burns[k].Norm;
            }

            // Damped more for a larger miss, so that no burn is turned further than the linear step holds.
            var share = Math.Max(1e-5, Trimming.Size(miss) * transfer.Pace / total);
            var pull = gramian.Solve(miss, share * total / (transfer.Pace * transfer.Pace));
            for (var i = 0; i < instants.Length; i++)
            {
                var (k, burn) = (instants[i], burns[instants[i]]);
                var change = -burn.Norm * effects[k].TransposeTimes(pull);
                if (i >= rounded)
                    Change(k, burn + change);
                else if (burn != default)
                    Change(k, burn.Norm * (burn + change - change.Dot(burn.Unit) * burn.Unit).Unit);
            }
        }
    }

    private static Vec3 Nearest(Transfer transfer, int instant, Vec3 burn)
    {
        var most = Math.Floor((transfer.Caps[instant] * (1 - 1e-12) - transfer.Minimum) / transfer.Step);
        var steps = Math.Min(most, Math.Round((burn.Norm - transfer.Minimum) / transfer.Step));
        return (transfer.Minimum + Math.Max(0, steps) * transfer.Step) * burn.Unit;
    }

    // The effect of a change at right angles to the burn.
    private static Matrix6x3 Across(in Matrix6x3 effect, Vec3 along)
    {
        var lost = effect * along;
        return new(effect.X - along.X * lost, effect.Y - along.Y * lost, effect.Z - along.Z * lost);
    }
}
