using Swarm.Kernel;

namespace Swarm.Runtime;

/// <summary>Several observers of one run, each told in turn.</summary>
internal sealed class RunObservers(params IRunObserver?[] observers) : IRunObserver
{
    private readonly IRunObserver[] _observers = [.. observers.OfType<IRunObserver>()];

    public void OnFrame(RunFrame frame)
    {
        foreach (var observer in _observers)
            observer.OnFrame(frame);
    }

    public void OnEvent(RunEvent runEvent)
    {
        foreach (var observer in _observers)
            observer.OnEvent(runEvent);
    }

    public void OnNavigation(NavigationSample sample)
    {
        foreach (var observer in _observers)
            observer.OnNavigation(sample);
    }

    public void OnMessage(in MessageRecord message)
    {
        foreach (var observer in _observers)
            observer.OnMessage(message);
    }

    public void OnEffect(double time, AgentId agent, Effect effect)
    {
        foreach (var observer in _observers)
            observer.OnEffect(time, agent, effect);
    }
}
