namespace Swarm.Testing;

/// <summary>Finds the checkout, and the outside reference data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The path of a reference file. Skips the calling test where the folder is absent.</summary>
    public static string Reference(string relativePath)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "reference"));
        Assert.SkipUnless(Directory.Exists(folder), "The outside reference data (../shared/reference) is absent.");
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "SwarmRuntime.sln")))
                return folder.FullName;
        }

        throw new InvalidOperationException("The tests must run inside a checkout.");
    }
}
