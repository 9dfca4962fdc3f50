using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>This machine's disk and environment, and the built-in examples.</summary>
internal sealed class LocalSurroundings : ISurroundings
{
    private static readonly string[] ImpliedExtensions = ["", ".conf", ".json"];

    /// <summary>The scenario that a command names: a file if there is one, else an example.</summary>
    public static HoconSource Open(string pathOrName)
    {
        if (!File.Exists(pathOrName) && Examples.Find(pathOrName) is { } example)
            return example;
        if (Path.Exists(pathOrName))
            return ReadSource(pathOrName);
        var hint = pathOrName.AsSpan().ContainsAny('/', '\\') ? "" : Examples.Hint(pathOrName);
        throw new InputException(pathOrName, 0, $"there is no such file or example{hint}");
    }

    public HoconSource Include(string name, HoconSource from)
    {
        var path = from.Folder is null
            ? null
            : ImpliedExtensions.Select(extension => Locate(name + extension, from)).FirstOrDefault(File.Exists);
        var (file, example) = (path is null ? null : ReadSource(path), Examples.Find(name));

        // A file that bears an example's name and includes that name means the example, not itself.
        return (file?.Text == from.Text ? example ?? file : file ?? example) ?? throw new InputException(
            name, 0, $"there is no such file or example{Spelling.Hint(name, Examples.Names)}");
    }

    public string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    public string Locate(string name, HoconSource from) => Path.Combine(from.Folder ?? "", name);

    public string ReadData(string path) => TextFile.Read(path);

    private static HoconSource ReadSource(string path) =>
        new(path, TextFile.Read(path, Limits.ScenarioBytes), Path.GetDirectoryName(path) ?? "");
}
