using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>
/// What every agent is told before launch, and still knows after a crash. It is belief: the truth draws its errors
/// about these values, from a seed that no agent gets.
/// </summary>
public sealed class Briefing
{
    internal Briefing()
    {
    }

    /// <summary>In the scenario's order, which numbers the nodes.</summary>
    public IReadOnlyList<BriefedSpacecraft> Spacecraft { get; internal init; } = [];

    /// <summary>The ground's node.</summary>
    public int Ground => Spacecraft.Count;

    /// <summary>The node of the passive spacecraft that is the reference; null if the reference is virtual.</summary>
    public int? Chief { get; internal init; }

    /// <summary>One orbit, in seconds.</summary>
    public double Period { get; internal init; }

    /// <summary>The transfer's end, when the targets are due.</summary>
    public double Duration { get; internal init; }

    /// <summary>ε, in metres.</summary>
    public double Separation { get; internal init; }

    /// <summary>The seconds after the transfer's end for which every free drift must stay clear.</summary>
    public double Horizon { get; internal init; }

    /// <summary>The scenario's candidate burn instants.</summary>
    public IReadOnlyList<double> BurnTimes { get; internal init; } = [];

    internal OrbitBelief Orbit { get; init; } = null!;

    internal LinkBelief UsualLink { get; init; }

    /// <summary>The links that are unlike the usual one, by sender and receiver.</summary>
    internal IReadOnlyDictionary<(int From, int To), LinkBelief> OtherLinks { get; init; } = null!;

    /// <summary>The seconds within which an idle link brings a payload of this size, if it brings it at all.</summary>
    public double LongestTransit(int from, int to, int bytes) =>
        OtherLinks.GetValueOrDefault((from, to), UsualLink).LongestTransit(bytes);

    internal string NameOf(int node) => node == Ground ? "ground" : Spacecraft[node].Name;
}

/// <summary>One spacecraft as designed. States are curvilinear constants about the reference, in metres.</summary>
public sealed class BriefedSpacecraft
{
    internal BriefedSpacecraft(string name, Bus bus, IntegrationConstants initial, IntegrationConstants? target) =>
        (Name, Bus, Initial, Target) = (name, bus, initial, target);

    /// <summary>As in the scenario.</summary>
    public string Name { get; }

    /// <summary>At time 0.</summary>
    public IntegrationConstants Initial { get; }

    /// <summary>At the transfer's end. Null for a passive spacecraft.</summary>
    public IntegrationConstants? Target { get; }

    /// <summary>What its thruster gives at most, in m/s². It may be infinite.</summary>
    public double MaxAcceleration => Bus.Thruster.MaxThrust / Bus.Mass;

    /// <summary>Whether its burns must have a duration.</summary>
    public bool HasContinuousThrust => Bus.Thruster.Mode == ThrustMode.Continuous;

    internal Bus Bus { get; }
}

/// <param name="Reference">Its nominal state at time 0.</param>
/// <param name="ReferenceBus">The chief's, or the one that a virtual reference flies with.</param>
internal sealed record OrbitBelief(
    Epoch Epoch, ForceSettings Forces, InertialState Reference, LatitudeOrigin LatitudeOrigin, Bus ReferenceBus);

/// <param name="LongestDelay">In seconds, with the most jitter.</param>
/// <param name="Bandwidth">In bit/s.</param>
internal readonly record struct LinkBelief(double LongestDelay, double Bandwidth)
{
    /// <summary>What a link adds to a payload: a CCSDS space packet header, two addresses and a checksum.</summary>
    public const int Framing = 12;

    // Seconds allowed for light time and handling.
    private const double Slack = 0.05;

    public double LongestTransit(int bytes) => LongestDelay + 8.0 * (Framing + bytes) / Bandwidth + Slack;
}
