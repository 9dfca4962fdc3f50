using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>A GNSS receiver. Its noise is named by the instant, so a missed fix changes no later one.</summary>
internal sealed class TrueReceiver(TruthSpacecraft spacecraft, bool isChief, long seed, FaultSchedule faults)
{
    // One sigma of the carrier solutions' common error, in m and m/s: large enough that one alone tells nothing.
    private const double CommonPosition = 100;
    private const double CommonVelocity = 0.1;

    public GnssFix Measure(double time, InertialState truth)
    {
        var instant = (time + 0.0).ToString("R", CultureInfo.InvariantCulture);
        var own = new RandomStream(seed, spacecraft.Name, "gnss", instant);
        var sigma = spacecraft.Bus.Navigation;
        var biased = truth with
        {
            Position = truth.Position + RtnFrame.Of(truth).ToInertial(faults.Bias(spacecraft.Name, time)),
        };

        var absolute = Blur(biased, own, sigma.Position, sigma.Velocity);
        var carrier = Blur(biased, new(seed, "", "gnss", instant), CommonPosition, CommonVelocity);

        // The deputy carries the whole error of a differential fix, so that the difference has exactly its sigma.
        if (!isChief)
            carrier = Blur(carrier, own, sigma.RelativePosition, sigma.RelativeVelocity);
        return new(time, absolute, carrier);
    }

    private static InertialState Blur(InertialState state, RandomStream random, double position, double velocity) =>
        new(state.Position + random.Normal3(position), state.Velocity + random.Normal3(velocity));
}
