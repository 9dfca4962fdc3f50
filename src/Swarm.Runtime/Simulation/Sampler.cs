using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Shows an observer the truth, and how far the filters are from it.</summary>
internal sealed class Sampler(
    AgentRoster roster, TruthWorld world, FaultSchedule faults, RunLog log, IRunObserver observer)
{
    /// <summary>How many frames are kept for estimates that come late.</summary>
    private const int FramesKept = 64;

    private readonly Queue<RunFrame> _recent = new();

    public void TakeFrame()
    {
        var reference = world.Frame;
        var holding = faults.All.Where(fault => fault.HoldsAt(world.Now)).ToList();
        var frame = new RunFrame(
            world.Now,
            world.Reference,
            [.. roster.Spacecraft.Select(node => Picture(node, reference, holding))],
            log.Leader is { } leader ? roster.Names[leader] : null,
            log.Margins is [.., var latest] ? latest.Margin : null,
            log.Messages);
        _recent.Enqueue(frame);
        if (_recent.Count > FramesKept)
            _recent.Dequeue();
        observer.OnFrame(frame);
    }

    public void Compare(int node, ClaimEstimate estimate)
    {
        var (time, constants, sigma) = estimate;
        if (_recent.LastOrDefault(frame => frame.Time == time) is { } frame)
        {
            var reference = RelativeFrame.About(frame.Reference, roster.Briefing.Orbit.LatitudeOrigin);
            var error = constants - reference.ToConstants(frame.Spacecraft[node].State);
            observer.OnNavigation(new(time, node, error, sigma));
        }
    }

    private SpacecraftFrame Picture(int node, RelativeFrame reference, List<Fault> holding)
    {
        var (name, state) = (roster.Names[node], world.StateOf(node));
        var suffered = holding
            .Where(fault => fault.Spacecraft.Contains(name) || fault is { Kind: FaultKind.LinkOutage, Spacecraft: [] })
            .Select(fault => fault.Kind).Distinct();
        return new(
            name, state, reference.ToRtn(state).Position, RectilinearConstants.Of(reference, state), [.. suffered],
            log.MessagesTo(node));
    }
}
