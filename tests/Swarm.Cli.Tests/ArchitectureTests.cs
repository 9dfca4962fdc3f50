using System.Xml.Linq;

namespace Swarm.Cli.Tests;

public class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Cli"] = ["Cluster", "Runtime"],
        ["Cluster"] = ["Runtime"],
        ["Runtime"] = ["Scenarios", "Agents", "Kernel", "Truth", "Comms", "Planner", "Dynamics"],
        ["Scenarios"] = ["Agents", "Comms", "Truth"],
        ["Agents"] = ["Kernel", "Planner", "Dynamics"],
        ["Kernel"] = ["Dynamics"],
        ["Truth"] = ["Dynamics"],
        ["Comms"] = ["Dynamics"],
        ["Planner"] = ["Dynamics"],
        ["Dynamics"] = [],
    };

    [Fact]
    public void References_point_down_only()
    {
        var projects = Directory.GetDirectories(Path.Combine(Repository.Root, "src"))
            .Select(folder => Path.GetFileName(folder)["Swarm.".Length..]).ToList();

        Assert.Equal(Allowed.Keys.Order(), projects.Order());
        Assert.All(projects, project => Assert.Empty(
            Includes(project, "ProjectReference")
                .Select(path => Path.GetFileNameWithoutExtension(path)["Swarm.".Length..])
                .Except(Allowed[project])));
    }

    [Theory]
    [InlineData("Dynamics")]
    [InlineData("Planner")]
    public void The_numerical_projects_do_not_use_Akka(string project) =>
        Assert.DoesNotContain(
            Includes(project, "PackageReference"), name => name.StartsWith("Akka", StringComparison.Ordinal));

    private static IEnumerable<string> Includes(string project, string element) =>
        XDocument.Load(Path.Combine(Repository.Root, "src", $"Swarm.{project}", $"Swarm.{project}.csproj"))
            .Descendants(element).Select(item => item.Attribute("Include")!.Value);
}
