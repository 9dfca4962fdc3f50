using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>All that a scenario may reach beyond its own text.</summary>
internal interface ISurroundings : IHoconSurroundings
{
    /// <summary>The path of the data file that a source names.</summary>
    string Locate(string name, HoconSource from);

    /// <exception cref="InputException">The file cannot be read.</exception>
    string ReadData(string path);
}
