using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Swarm.Runtime;

/// <summary>Names the code that computes results, since two builds may fly one seed differently.</summary>
internal static class BuildId
{
    private static readonly string[] Projects =
        ["Dynamics", "Planner", "Comms", "Truth", "Kernel", "Agents", "Scenarios", "Runtime"];

    /// <summary>For example <c>0.2.0+3fa9c01b77de/linux-x64</c>.</summary>
    public static string Current { get; } = Describe();

    private static string Describe()
    {
        // The compiler derives a module's version id from its content.
        var modules = Projects.SelectMany(project =>
            Assembly.Load($"Swarm.{project}").ManifestModule.ModuleVersionId.ToByteArray());
        var hash = Convert.ToHexStringLower(SHA256.HashData([.. modules]), 0, 6);
        var version = typeof(BuildId).Assembly.GetName().Version!.ToString(3);
        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        return $"{version}+{hash}/{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
    }
}
