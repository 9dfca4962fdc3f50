using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

public sealed class UsageTests : CommandTest
{
    public static TheoryData<string> Commands => [.. CommandLine.Root().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_ends_with_examples_that_parse(string command)
    {
        var help = (await SwarmAsync(command, "--help")).Expect(0).Output;

        var examples = help.Split("Examples:")[1].Split('\n', StringSplitOptions.TrimEntries).Where(line => line != "");
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.Empty(CommandLine.Root().Parse(example["swarm ".Length..].Split(" > ")[0]).Errors));
    }

    [Fact]
    public void The_manual_names_every_option()
    {
        var manual = string.Concat(
            Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(File.ReadAllText));
        var options = CommandLine.Root().Subcommands.SelectMany(command => command.Options)
            .Where(option => !option.Hidden);

        Assert.All(options, option => Assert.Matches($"(--|`){option.Name[2..]}\\b", manual));
    }

    [Fact]
    public async Task The_version_is_one_line() =>
        Assert.Matches(@"\A\d+\.\d+\.\d+\s*\z", (await SwarmAsync("--version")).Expect(0).Output);

    [Theory]
    [InlineData("fly visors-2-orbit", "fly")]
    [InlineData("run visors-2-orbit --sed 3", "--sed")]
    [InlineData("run visors-2-orbit --seed one", "--seed")]
    [InlineData("run visors-2-orbit --speed 0", "--speed")]
    [InlineData("run visors-2-orbit --speed NaN", "--speed")]
    [InlineData("run visors-2-orbit --paused", "--serve")]
    [InlineData("run visors-2-orbit --set safety.separaton=3m", "separation")]
    [InlineData("run visors-3-orbit", "visors-3-orbit")]
    [InlineData("plan visors-2-orbit --set bus.mass=-1kg", "bus.mass")]
    [InlineData("check visors-2-orbit missing.csv", "missing.csv")]
    [InlineData("replay nowhere", "no such folder")]
    public async Task Bad_input_is_named_and_writes_nothing(string arguments, string cause)
    {
        var refused = (await SwarmAsync([.. arguments.Split(' '), "--out", Folder["results"]])).Expect(2);

        Assert.Contains(cause, refused.Errors);
        Assert.Empty(refused.Output);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public async Task A_bad_file_is_refused_with_its_line_and_key()
    {
        var refused = (await OnAsync("run", "include \"swarm-6\"\n\nsafety.horizon = 3 kg\n")).Expect(2);

        Assert.Contains("given.conf:3: safety.horizon: ", refused.Errors);
    }

    [Fact]
    public async Task Every_example_prints_as_a_file_that_loads()
    {
        var listed = JsonNode.Parse((await SwarmAsync("examples", "--json")).Expect(0).Output)!.AsArray();
        var names = listed.Select(example => (string)example!["name"]!).ToList();

        Assert.Contains("visors-2-orbit", names);
        foreach (var name in names)
        {
            var saved = Folder.Write("saved.conf", (await SwarmAsync("examples", name)).Expect(0).Output);
            Assert.Equal(Scenarios.Scenario.Load(name).Spacecraft, Scenarios.Scenario.Load(saved).Spacecraft);
        }
    }

    [Fact]
    public void Text_cannot_command_the_terminal()
    {
        var shown = new StringWriter();
        var terminal = new Terminal(shown, shown);

        terminal.Error("a\e[2Jb");
        terminal.Conclude(new Verdict(true, "c\ad", [("e", "f\u009bg")]));

        Assert.DoesNotContain(shown.ToString(), c => char.IsControl(c) && c is not ('\r' or '\n'));
    }
}
