using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>A bundle's own data files alone, so that a job reads nothing of the worker that runs it.</summary>
internal sealed class BundledSurroundings(ScenarioBundle bundle) : ISurroundings
{
    public HoconSource Include(string name, HoconSource from) =>
        throw new InputException(name, 0, "nothing can be included once a scenario is resolved");

    public string? Variable(string name) => null;

    public string Locate(string name, HoconSource from) => name;

    public string ReadData(string path) => bundle.DataFiles.GetValueOrDefault(path)
        ?? throw new InputException(path, 0, "a resolved scenario can use only the data files that came with it");
}
