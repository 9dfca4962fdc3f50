using System.Diagnostics;
using System.Globalization;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Benchmarks;

/// <summary>Reads generated files with our HOCON reader and with Lightbend's, and compares the trees.</summary>
internal sealed class HoconStudy : IStudy
{
    private const string Jar = "/usr/share/java/typesafe-config.jar";

    public string Name => "hocon";

    public string Summary => "Our HOCON reader against Lightbend's (needs a JDK and libtypesafe-config-java): [FILES]";

    public async Task<int> RunAsync(string[] arguments)
    {
        var count = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 10_000;
        var folder = Directory.CreateTempSubdirectory("swarm-hocon-").FullName;
        for (var i = 0; i < count; i++)
        {
            var generator = new HoconGenerator(new RandomStream(i, "hocon"));
            await File.WriteAllTextAsync(Path.Combine(folder, $"{i}.conf"), generator.Main($"{i}-part.conf"));
            await File.WriteAllTextAsync(Path.Combine(folder, $"{i}-part.conf"), generator.Included());
        }

        var peer = Path.Combine(AppContext.BaseDirectory, "Hocon", "Lightbend.java");
        using var java = Process.Start(
            new ProcessStartInfo("java", ["-cp", Jar, peer, folder, $"{count}"]) { RedirectStandardOutput = true })!;
        var outcomes = new List<(string Outcome, string File)>();
        while (await java.StandardOutput.ReadLineAsync() is { } theirs)
        {
            var file = Path.Combine(folder, $"{outcomes.Count}.conf");
            var ours = Ours(file);
            outcomes.Add((Compare(ours, theirs), file));
            if (ours != theirs)
                await File.WriteAllLinesAsync(Path.ChangeExtension(file, "trees"), [ours ?? "refused", theirs]);
        }

        foreach (var group in outcomes.GroupBy(each => each.Outcome).OrderByDescending(group => group.Count()))
        {
            var shortest = group.MinBy(each => new FileInfo(each.File).Length).File;
            Console.WriteLine($"{group.Count(),7}  {group.Key,-24}  shortest: {shortest}");
        }

        var wrong = outcomes.Exists(each => each.Outcome is "differ" or "only we refuse");
        return wrong || outcomes.Count < count ? 1 : 0;
    }

    private static string Compare(string? ours, string theirs) => theirs.Split(' ')[0] switch
    {
        "crashed" => "Lightbend's crashes",
        "refused" => ours is null ? "both refuse" : "only Lightbend's refuses",
        _ => ours is null ? "only we refuse" : ours == theirs ? "agree" : "differ",
    };

    private static string? Ours(string file)
    {
        try
        {
            var document = new HoconDocument([LocalSurroundings.Open(file)], new LocalSurroundings());
            return document.Problems.Count == 0 ? Canonical(document.Root) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string Canonical(HoconValue value) => value switch
    {
        HoconObject { Fields: var fields } => $"{{{string.Join(',', fields
            .OrderBy(field => field.Key, StringComparer.Ordinal)
            .Select(field => $"{Quoted(field.Key)}:{Canonical(field.Value)}"))}}}",
        HoconList list => $"[{string.Join(',', list.Items.Select(Canonical))}]",
        HoconScalar { IsNull: false } scalar => Quoted(scalar.Text),
        _ => "null",
    };

    private static string Quoted(string text) =>
        $"'{string.Concat(text.Select(c => c is >= ' ' and <= '~' and not '<' ? $"{c}" : $"<{(int)c}>"))}'";
}
