using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>A GNSS receiver. Its noise is named by the instant, so a missed fix changes no later one.</summary>
internal sealed class TrueReceiver(TruthSpacecraft spacecraft, TruthSetup setup, FaultSchedule faults)
{
    // One sigma of the carrier solutions' common error, in m and m/s: large enough that one alone tells nothing.
    private const double CommonPosition = 100;
    private const double CommonVelocity = 0.1;

    private readonly (double Position, double Velocity) _carrier = CarrierErrors(spacecraft, setup);

    // Unit errors of the absolute position and velocity, then of the carrier's, and the fix that they belong to.
    private Vec3[]? _errors;
    private double _fix = Math.Floor(setup.Start / GnssFix.Interval);

    public GnssFix Measure(double time, InertialState truth)
    {
        var (sigma, errors, common) = (spacecraft.Bus.Navigation, UnitErrors(time), Draw("", time));
        var biased = truth.Plus(new(RtnFrame.Of(truth).ToInertial(faults.Bias(spacecraft.Name, time)), default));
        return new(
            time,
            biased.Plus(new(sigma.Position * errors[0], sigma.Velocity * errors[1])),
            biased.Plus(new(CommonPosition * common[0], CommonVelocity * common[1]))
                .Plus(new(_carrier.Position * errors[2], _carrier.Velocity * errors[3])));
    }

    // The chief's receiver has half the variance of the best differential fix, and each deputy's the rest of its own.
    private static (double Position, double Velocity) CarrierErrors(TruthSpacecraft own, TruthSetup setup)
    {
        return (Share(receiver => receiver.RelativePosition), Share(receiver => receiver.RelativeVelocity));

        double Share(Func<Navigation, double> sigma)
        {
            var deputies = setup.Spacecraft.Where(one => setup.Chief is not null && one.Name != setup.Chief);
            var chiefs = deputies.Select(one => Math.Pow(sigma(one.Bus.Navigation), 2) / 2).DefaultIfEmpty().Min();
            return Math.Sqrt(own.Name == setup.Chief ? chiefs : Math.Pow(sigma(own.Bus.Navigation), 2) - chiefs);
        }
    }

    private Vec3[] UnitErrors(double time)
    {
        var memory = spacecraft.Bus.Navigation.Correlation;
        if (memory == 0)
            return Draw(spacecraft.Name, time);
        _errors ??= Draw(spacecraft.Name, _fix * GnssFix.Interval);
        while ((_fix + 1) * GnssFix.Interval <= time)
        {
            var fresh = Draw(spacecraft.Name, ++_fix * GnssFix.Interval);
            _errors = [.. _errors.Zip(fresh, (old, drawn) => memory * old + Math.Sqrt(1 - memory * memory) * drawn)];
        }

        return _errors;
    }

    private Vec3[] Draw(string owner, double time)
    {
        var instant = (time + 0.0).ToString("R", CultureInfo.InvariantCulture);
        var random = new RandomStream(setup.Seed, owner, "gnss", instant);
        return [random.Normal3(1), random.Normal3(1), random.Normal3(1), random.Normal3(1)];
    }
}
