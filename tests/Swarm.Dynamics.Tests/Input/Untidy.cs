namespace Swarm.Dynamics.Tests;

/// <summary>What happens to a data file on its way to us.</summary>
internal static class Untidy
{
    /// <summary>Texts that mean the same as the clean one.</summary>
    public static IEnumerable<string> Variants(string clean) =>
    [
        clean.ToUpperInvariant(),
        clean.ToLowerInvariant(),
        clean.Replace("\n", "\r\n"),
        clean.Replace("\n", "  \n\n \t"),
        clean.Replace(' ', '\t'),
        clean.Replace(' ', '\u00A0'),
        clean.Replace('-', '\u2212'),
        clean.Replace("e-", "D-").Replace("e+", "d+"),
        clean.TrimEnd(),
        $"2024 data for the design review, radius of trust unknown\n\n{clean}",
    ];

    /// <summary>Reads damaged copies of a sample. Each must be read or refused, and both must happen.</summary>
    public static void Fuzz(string sample, Action<string> read)
    {
        const int Copies = 3000;
        var refused = 0;
        for (var seed = 0; seed < Copies; seed++)
        {
            var error = Record.Exception(() => read(TextFile.Decode("file", Mutation.Of(sample, seed))));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, Copies / 10, Copies - 10);
    }
}
