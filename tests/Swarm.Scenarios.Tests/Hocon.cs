using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

/// <summary>Reads HOCON among files and variables that are held in memory.</summary>
internal sealed class Hocon(params (string Name, string Text)[] files) : IHoconSurroundings
{
    /// <summary>The resolved document on one line.</summary>
    public string Read(string text)
    {
        var document = new HoconDocument([new("main.conf", text)], this);
        return document.Problems.Count > 0
            ? throw new InputException(document.Problems)
            : HoconWriter.Write(document.Root).TrimEnd().Replace("\n", "; ");
    }

    public HoconSource Include(string name, HoconSource from) =>
        Array.Find(files, file => file.Name == name).Text is { } text
            ? new(name, text)
            : throw new InputException(name, 0, "there is no such file");

    public string? Variable(string name) => name == "FROM_OUTSIDE" ? "42" : null;
}
