using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Swarm.Runtime.Tests;

/// <summary>Reads what each assembly really names from its metadata.</summary>
public class ArchitectureTests
{
    [Theory]
    [InlineData("Kernel")]
    [InlineData("Comms")]
    [InlineData("Truth")]
    [InlineData("Cluster")]
    public void The_kernel_medium_truth_and_cluster_name_no_type_of_what_flies(string project) =>
        Assert.DoesNotContain(Namespaces(project), name => name.StartsWith("Swarm.Agents", StringComparison.Ordinal));

    [Fact]
    public void The_runtime_names_no_type_of_a_scheme()
    {
        var named = Namespaces("Runtime");

        Assert.Contains("Swarm.Agents", named);
        Assert.DoesNotContain(named, name => name.StartsWith("Swarm.Agents.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Agents")]
    [InlineData("Kernel")]
    public void Agents_cannot_name_the_truth_or_the_medium(string project) => Assert.Equal(
        [], Namespaces(project).Intersect(["Swarm.Truth", "Swarm.Comms", "Swarm.Scenarios", "Swarm.Runtime"]));

    private static HashSet<string> Namespaces(string project)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load($"Swarm.{project}").Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return [.. types.Select(type => metadata.GetString(type.Namespace))];
    }
}
