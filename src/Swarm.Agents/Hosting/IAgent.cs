namespace Swarm.Agents;

/// <summary>
/// An agent's logic, free of actors and clocks: its state and an input give its next state and effects.
/// </summary>
internal interface IAgent
{
    void Handle(double now, Stimulus stimulus, List<Effect> effects);
}
