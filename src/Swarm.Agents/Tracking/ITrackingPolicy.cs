namespace Swarm.Agents;

/// <summary>
/// How a spacecraft follows its part of the swarm's plan. Each spacecraft has an instance of its own, which may keep
/// state, and which a crash replaces with a new one. For a run to repeat, it must use neither the wall clock nor
/// unseeded randomness.
/// </summary>
public interface ITrackingPolicy
{
    /// <summary>
    /// Decides at one burn instant. It is not called while the spacecraft has no plan that leads to its target, and
    /// when a new plan arrives for this instant, that plan's burn is flown instead.
    /// </summary>
    TrackingDecision Decide(TrackingContext context);
}
