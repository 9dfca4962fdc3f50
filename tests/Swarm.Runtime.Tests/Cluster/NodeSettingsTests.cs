using Swarm.Cluster;
using Swarm.Dynamics;

namespace Swarm.Runtime.Tests;

/// <summary>Reading settings looks nothing up and opens no socket, so the addresses here are never used.</summary>
public class NodeSettingsTests
{
    [Theory]
    [InlineData("host", "192.0.2.1")]
    [InlineData("host", "node.example")]
    [InlineData("bind", "0.0.0.0")]
    [InlineData("cluster", "127.0.0.1:1,192.0.2.1:25520")]
    [InlineData("cluster", "[2001:db8::1]:25520")]
    [InlineData("cluster", "localhost.example:25520")]
    public void An_address_beyond_loopback_needs_TLS_or_the_insecure_flag(string option, string value)
    {
        using var folder = new TemporaryFolder();

        Assert.Contains("no loopback address", Assert.Throws<InputException>(() => Read((option, value))).Message);
        Assert.True(Read((option, value), ("insecure", "on")).Insecure);
        Assert.NotNull(Read((option, value), ("tls", ToyCertificates.Issue(folder, "one"))).Tls);
    }

    [Fact]
    public void Loopback_needs_neither() => Assert.Equal(
        [new("localhost", 1), new("127.0.0.2", 2), new HostPort("::1", 3)],
        Read(("cluster", "localhost:1, 127.0.0.2:2,[::1]:3")).Seeds);

    [Fact]
    public void Options_override_the_file_whose_paths_start_from_its_folder()
    {
        using var folder = new TemporaryFolder();
        ToyCertificates.Issue(folder, "keys");
        var file = folder.Write("node.conf", """
            cluster = ["a.example:1", "b.example:2"]
            slots = 3, port = 5, suspect-after = 1 min, tls = keys
            """);

        var settings = NodeSettingsReader.Read(new NodeSettings(), file, [("port", "6")]);

        Assert.Equal(
            (2, 3, 6, 60), (settings.Seeds.Count, settings.Slots, settings.Port, settings.SuspectAfter.TotalSeconds));
        Assert.Equal(folder["keys"], settings.Tls!.Folder);
    }

    [Fact]
    public void All_that_is_wrong_with_a_file_is_named_at_once()
    {
        using var folder = new TemporaryFolder();
        var file = folder.Write(
            "node.conf", "slot = 3\nport = 70000\ncluster = [nowhere]\nhost = \"0.0.0.0\"\njoin-timeout = 5");

        var refusal = Assert.Throws<InputException>(() => NodeSettingsReader.Read(new NodeSettings(), file, []));

        Assert.Equal([1, 2, 3, 4, 5], refusal.Problems.Select(problem => problem.Line));
    }

    [Theory]
    [InlineData("tls.key", "unusable")]
    [InlineData("ca.crt", "not signed by the authority")]
    public void A_TLS_folder_whose_files_do_not_belong_together_is_refused(string swapped, string cause)
    {
        using var folder = new TemporaryFolder();
        var (ours, theirs) = (ToyCertificates.Issue(folder, "ours"), ToyCertificates.Issue(folder, "theirs"));
        File.Copy(Path.Combine(theirs, swapped), Path.Combine(ours, swapped), overwrite: true);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(("tls", ours))).Message);
    }

    private static NodeSettings Read(params (string, string)[] options) =>
        NodeSettingsReader.Read(new NodeSettings(), null, options);
}
