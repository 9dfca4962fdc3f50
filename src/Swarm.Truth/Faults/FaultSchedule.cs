using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>
/// Every fault of a run, and what they leave working at any instant. A fault holds from its start up to, but not at,
/// its end.
/// </summary>
internal sealed class FaultSchedule
{
    private readonly List<Fault> _all = [];

    /// <summary>The faults that strike a node by name. A partition strikes links, and is not among them.</summary>
    private readonly Dictionary<string, List<Fault>> _byVictim = [];

    /// <summary>Partitions, and outages of the whole swarm's links.</summary>
    private readonly List<Fault> _ofNetwork = [];

    public FaultSchedule(params IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
            Add(fault);
    }

    /// <summary>The scripted faults, and those that the seed draws between time 0 and the duration.</summary>
    public FaultSchedule(
        IEnumerable<Fault> scripted,
        IReadOnlyList<RandomFault> random,
        IReadOnlyList<string> spacecraft,
        double duration,
        long seed)
        : this(scripted.Concat(FaultDraw.All(random, spacecraft, duration, seed)).OrderBy(fault => fault.At))
    {
    }

    /// <summary>In order of their start, and of addition where that is equal.</summary>
    public IReadOnlyList<Fault> All => _all;

    /// <summary>Adds a fault. During a run it must not start before the present.</summary>
    public void Add(Fault fault)
    {
        Insert(_all, fault);
        if (fault is { Kind: FaultKind.Partition } or { Kind: FaultKind.LinkOutage, Spacecraft.Count: 0 })
        {
            Insert(_ofNetwork, fault);
            return;
        }

        foreach (var name in fault.Spacecraft.Distinct())
        {
            _byVictim.TryAdd(name, []);
            Insert(_byVictim[name], fault);
        }
    }

    public bool CanBurn(string name, double time) =>
        !Suffers(name, time, FaultKind.ThrusterLoss, FaultKind.SafeMode, FaultKind.Crash);

    /// <summary>The spans in which it has no attitude control.</summary>
    public IEnumerable<Interval> Tumbles(string name) => (_byVictim.GetValueOrDefault(name) ?? [])
        .Where(fault => fault.Kind is FaultKind.SafeMode or FaultKind.Crash)
        .Select(fault => new Interval(fault.At, fault.End));

    public bool HasFix(string name, double time) => !Suffers(name, time, FaultKind.NavigationOutage);

    public bool IsCrashed(string name, double time) => Suffers(name, time, FaultKind.Crash);

    public bool RadioWorks(string name, double time)
    {
        foreach (var fault in _ofNetwork)
        {
            if (fault.Kind == FaultKind.LinkOutage && fault.HoldsAt(time))
                return false;
        }

        return !Suffers(name, time, FaultKind.SafeMode, FaultKind.Crash, FaultKind.LinkOutage);
    }

    /// <summary>Whether both radios work, and no partition lies between them.</summary>
    public bool LinkOpen(string from, string to, double time)
    {
        foreach (var fault in _ofNetwork)
        {
            if (fault.HoldsAt(time) && fault.Spacecraft.Contains(from) != fault.Spacecraft.Contains(to))
                return false;
        }

        return RadioWorks(from, time) && RadioWorks(to, time);
    }

    /// <summary>The fraction of a burn that the thruster gives. Degradations that overlap multiply.</summary>
    public double Efficiency(string name, double time) =>
        Holding(name, time, FaultKind.ThrusterDegraded).Aggregate(1.0, (product, fault) => product * fault.Efficiency);

    /// <summary>The offset of a fix, in metres in the spacecraft's RTN frame. Biases that overlap add.</summary>
    public Vec3 Bias(string name, double time) =>
        Holding(name, time, FaultKind.NavigationBias).Aggregate(Vec3.Zero, (sum, fault) => sum + fault.Bias);

    /// <summary>The first instant after this one at which one of the spacecraft's faults starts or ends.</summary>
    public double NextChange(string name, double after)
    {
        var next = double.PositiveInfinity;
        foreach (var fault in CollectionsMarshal.AsSpan(_byVictim.GetValueOrDefault(name)))
        {
            if (fault.End > after)
                next = Math.Min(next, fault.At > after ? fault.At : fault.End);
        }

        return next;
    }

    private static void Insert(List<Fault> faults, Fault fault) =>
        faults.Insert(faults.FindLastIndex(other => other.At <= fault.At) + 1, fault);

    private IEnumerable<Fault> Holding(string name, double time, FaultKind kind) =>
        _byVictim.GetValueOrDefault(name)?.Where(fault => fault.Kind == kind && fault.HoldsAt(time)) ?? [];

    private bool Suffers(string name, double time, params ReadOnlySpan<FaultKind> kinds)
    {
        foreach (var fault in CollectionsMarshal.AsSpan(_byVictim.GetValueOrDefault(name)))
        {
            if (fault.HoldsAt(time) && kinds.Contains(fault.Kind))
                return true;
        }

        return false;
    }
}
