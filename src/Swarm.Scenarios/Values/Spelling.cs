namespace Swarm.Scenarios;

/// <summary>Finds the word that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int MaxLength = 40;
    private const int MaxCandidates = 300;

    /// <summary>The word without letter case, hyphens, underscores or spaces.</summary>
    public static string Bare(string word) =>
        string.Concat(word.Where(c => c is not ('-' or '_' or ' '))).ToLowerInvariant();

    /// <summary>"; did you mean …?", or nothing if no candidate is near.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"; did you mean {Quote.Of(nearest)}?" : "";

    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > MaxLength)
            return null;
        var bare = Bare(word);
        return candidates.Take(MaxCandidates).Where(candidate => candidate.Length <= MaxLength)
            .Select(candidate => (Word: candidate, Bare: Bare(candidate)))
            .Select(candidate => (candidate.Word, candidate.Bare, Distance: Distance(bare, candidate.Bare)))
            .Where(candidate => candidate.Distance <= Math.Max(1, bare.Length / 3) || Overlap(bare, candidate.Bare))
            .OrderBy(candidate => candidate.Distance)
            .FirstOrDefault().Word;
    }

    private static bool Overlap(string a, string b) => Math.Min(a.Length, b.Length) >= 3
        && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));

    // Insertions, deletions, changes and swaps of neighbours each count one.
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0 ? i + j : Math.Min(d[i - 1, j], d[i, j - 1]) + 1;
                if (i > 0 && j > 0)
                    d[i, j] = Math.Min(d[i, j], d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
