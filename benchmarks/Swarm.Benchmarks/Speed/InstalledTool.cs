using System.Text.Json.Nodes;

namespace Swarm.Benchmarks;

/// <summary>
/// <c>swarm</c> as users get it: the executable that SWARM_TOOL names, or else this checkout packed and installed into
/// a temporary folder.
/// </summary>
internal static class InstalledTool
{
    private static readonly Lazy<string> Executable =
        new(() => Environment.GetEnvironmentVariable("SWARM_TOOL") is { Length: > 0 } path ? path : Install());

    private static readonly Lazy<DirectoryInfo> Scratch = new(() =>
    {
        var folder = Directory.CreateTempSubdirectory("swarm-speed-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        return folder;
    });

    /// <summary>A folder that goes when this process ends.</summary>
    public static string Folder => Scratch.Value.FullName;

    private static string Results => Path.Combine(Folder, "results");

    /// <param name="cores">The processors that it may use, as taskset lists them; by default all.</param>
    public static ChildProcess Run(string[] arguments, string? cores = null)
    {
        string[] pinned = cores is null ? [] : ["taskset", "--cpu-list", cores];
        if (Directory.Exists(Results))
            Directory.Delete(Results, recursive: true);
        return ChildProcess.Run([.. pinned, Executable.Value, .. arguments, "--out", Results]);
    }

    /// <summary>The <c>solve_s</c> of a safe plan, and the peak memory of the whole process.</summary>
    public static (double Seconds, long PeakBytes) Plan(string scenario) => Timing.Cold(
        () =>
        {
            var peak = Run(["plan", scenario]).PeakBytes;
            var plan = JsonNode.Parse(File.ReadAllText(Path.Combine(Results, "plan.json")))!;
            return (Seconds: (double)plan["solve_s"]!, peak);
        },
        attempt => attempt.Seconds);

    private static string Install()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "SwarmRuntime.sln")))
            root = root.Parent ?? throw new InvalidOperationException("Run this in a checkout, or set SWARM_TOOL.");

        Console.Error.WriteLine("Packing and installing the tool.");
        string packages = Path.Combine(Folder, "packages"), tool = Path.Combine(Folder, "tool");
        var project = Path.Combine(root.FullName, "src", "Swarm.Cli");

        // A build server would outlive the command and hold its output open.
        ChildProcess.Run("dotnet", "pack", project, "--output", packages, "--disable-build-servers");
        ChildProcess.Run("dotnet", "tool", "install", "Swarm.Cli", "--tool-path", tool, "--source", packages);
        return Path.Combine(tool, "swarm");
    }
}
