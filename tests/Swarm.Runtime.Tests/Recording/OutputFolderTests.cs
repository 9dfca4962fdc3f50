using Swarm.Dynamics;

namespace Swarm.Runtime.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private static readonly string[] Results = ["a.txt", "b.txt", "more/*.oem"];

    private readonly TemporaryFolder _root = new();

    public void Dispose() => _root.Dispose();

    [Fact]
    public void Earlier_results_are_not_replaced_unasked()
    {
        _root.Write("b.txt", "old");

        var refusal = Assert.Throws<InputException>(() => OutputFolder.Open(_root.Path, Results, overwrite: false));

        Assert.Contains("--force", refusal.Message);
        Assert.Equal(["b.txt"], _root.Files());
    }

    [Fact]
    public void Replacing_takes_away_stale_results_and_nothing_else()
    {
        _root.Write("a.txt", "old");
        _root.Write("more/s1.oem", "old");
        _root.Write("notes.txt", "mine");

        using (var folder = OutputFolder.Open(_root.Path, Results, overwrite: true))
        {
            folder.WriteText("a.txt", writer => writer.Write("new"));
            folder.Complete();
        }

        Assert.Equal(["a.txt", "notes.txt"], _root.Files());
        Assert.Equal("new", File.ReadAllText(_root["a.txt"]));
    }

    [Fact]
    public void A_failure_while_replacing_leaves_all_the_earlier_results()
    {
        _root.Write("a.txt", "old");
        _root.Write("b.txt", "old");

        using (var folder = OutputFolder.Open(_root.Path, Results, overwrite: true))
            WriteOneAndFail(folder);

        Assert.Equal(["old", "old"], [File.ReadAllText(_root["a.txt"]), File.ReadAllText(_root["b.txt"])]);
    }

    [Fact]
    public void A_failure_in_a_new_folder_keeps_what_was_finished_and_no_half_file()
    {
        using (var folder = OutputFolder.Open(_root.Path, Results, overwrite: false))
            WriteOneAndFail(folder);

        Assert.Equal(["a.txt"], _root.Files());
    }

    [Fact]
    public void A_discarded_folder_leaves_no_trace()
    {
        using (var folder = OutputFolder.Open(_root["x/y"], Results, overwrite: false))
        {
            folder.WriteText("more/s1.oem", writer => writer.Write("whole"));
            folder.Begin("a.txt").Stream.WriteByte(1);
            folder.Discard();
        }

        Assert.Empty(Directory.GetFileSystemEntries(_root.Path));
    }

    [Fact]
    public void Two_commands_cannot_share_a_folder()
    {
        using var first = OutputFolder.Open(_root.Path, Results, overwrite: false);

        Assert.Throws<InputException>(() => OutputFolder.Open(_root.Path, Results, overwrite: true));
    }

    [Fact]
    public void Names_become_distinct_files_inside_the_folder() =>
        Assert.Equal(
            ["___x", "S1", "s1-2", "_NUL", "_1_1", "_-a"],
            FileNames.Distinct(["../x", "S1", "s1", "NUL", "=1+1", "-a"]));

    private static void WriteOneAndFail(OutputFolder folder)
    {
        folder.WriteText("a.txt", writer => writer.Write("new"));
        Assert.Throws<IOException>(() => folder.Write("b.txt", stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device");
        }));
    }
}
